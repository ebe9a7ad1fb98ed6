"""What a welded joint adds: its toe, its misalignment and the strength of its metal."""
