"""Symbols that several subjects share. The others stand beside their formulas."""

from __future__ import annotations

from ..trace import Symbol

MPA, MM, MPA_ROOT_M, KN_PER_M = "MPa", "mm", "MPa√m", "kN/m"

sigma_Y = Symbol("sigma_Y", "σ_Y", MPA, "Yield strength")
R_m = Symbol("R_m", "R_m", MPA, "Tensile strength")
E = Symbol("E", "E", MPA, "Young's modulus")
nu = Symbol("nu", "ν", "", "Poisson's ratio")
eps_L = Symbol("eps_L", "Δε", "", "Lüders strain")
R_Y = Symbol("R_Y", "R_Y", "", "Yield-to-tensile ratio")
sigma_f = Symbol("sigma_f", "σ_f", MPA, "Flow stress")
alpha_RO = Symbol("alpha_RO", "α", "", "Ramberg–Osgood coefficient")
n_RO = Symbol("n_RO", "n", "", "Ramberg–Osgood exponent")
e_T = Symbol("e_T", "e_T", "", "Uniform elongation")
T = Symbol("T_service", "T", "°C", "Service temperature")

delta_cr = Symbol("delta_cr", "δ_cr", MM, "Characteristic CTOD toughness")
K_mat = Symbol("K_mat", "K_mat", MPA_ROOT_M, "Fracture toughness")
J_mat = Symbol("J_mat", "J_mat", KN_PER_M, "Characteristic J toughness")
delta_ave = Symbol("delta_ave", "δ_cr,ave", MM, "Mean CTOD toughness, as tested")
B = Symbol("B", "B", MM, "Thickness of the toughness specimens")
a_0 = Symbol("a_0", "a_0", MM, "Crack length in the toughness specimens")
T_test = Symbol("T_test", "T_test", "°C", "Temperature of the toughness tests")

W = Symbol("W", "W", MM, "Width")
t = Symbol("t", "t", MM, "Thickness")
D_o = Symbol("D_o", "D", MM, "Outer diameter")
R_o = Symbol("R_o", "R_o", MM, "Outer radius")
R_i = Symbol("R_i", "R_i", MM, "Inner radius")
R = Symbol("R_mean", "R", MM, "Mean radius")
length = Symbol("crack_length", "ℓ", MM, "Crack length, in full")
depth = Symbol("crack_depth", "d", MM, "Crack depth, in full")
p = Symbol("p", "p", MM, "Ligament to the nearer surface")
a = Symbol("a", "a", MM, "Crack size")
c = Symbol("c", "c", MM, "Crack size along the surface")
xi = Symbol("xi", "ξ", "", "Cracked fraction of the width")
A_net = Symbol("A_net", "A_net", "mm²", "Area of the net section")
k_sigma = Symbol("k_sigma", "k_σ", "√m", "K per unit stress, from the user's analysis")

sigma_m = Symbol("sigma_m", "σ_m", MPA, "Membrane stress on the gross section")
sigma_net = Symbol("sigma_net", "σ_net", MPA, "Stress on the net section")
P = Symbol("P", "P", "N", "Force")
pressure = Symbol("pressure", "p_i", MPA, "Pressure")
sigma_b = Symbol("sigma_b", "σ_b", MPA, "Bending stress")
sigma_s = Symbol("sigma_s", "σ_s", MPA, "Secondary stress")
sigma_ref = Symbol("sigma_ref", "σ_ref", MPA, "Reference stress")
eps_ref = Symbol("eps_ref", "ε_ref", "", "True strain at the reference stress")

K = Symbol("K", "K", MPA_ROOT_M, "Stress intensity factor")
Lr = Symbol("Lr", "L_r", "", "Load ratio")
Kr = Symbol("Kr", "K_r", "", "Fracture ratio")


# For the catalogue: each stands for whichever quantity of its kind a spec has.
any_load = Symbol("any_load", meaning="Each primary load")
any_size = Symbol("any_size", meaning="Each size of the flaw")
