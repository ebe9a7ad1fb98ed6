"""Many reports at once, on all cores or on a Dask cluster, resumed where a run left off."""

from .jobs import Options, Outcome
from .running import run_batch

__all__ = ["Options", "Outcome", "run_batch"]
