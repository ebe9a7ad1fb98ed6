"""The tests that formulas name as `verified`, each with the source of its expected values."""

from __future__ import annotations

from functools import partial

from ..trace import Verification

_WORKED = "Values worked separately"
_TYPED_AGAIN = "A second transcription"

_annex_d = partial(Verification, "tests/annex_d/test_annex_d.py")
ANNEX_D = _annex_d(
    "test_no_difference_is_unexplained_and_no_explanation_is_idle",
    "The tables of ISO 27306 Annex D",
)

_cylinders = partial(Verification, "tests/components/test_cylinders.py")
PIPE_FFSEVAL = _cylinders(
    "test_a_through_crack_round_the_pipe_against_ffseval", "Results of ffseval"
)
PIPE_COLLAPSE = _cylinders("test_collapse_of_the_net_section_against_ffseval", "Results of ffseval")
ZANG = _cylinders(
    "test_through_cracks_against_zang", "Zang's tables, from 5 % below to 40 % above them"
)
LAME = _cylinders(
    "test_the_stresses_are_lames_and_those_of_statics", "Lamé's solution, and statics"
)
PIPE_STRESS_BLOCK = _cylinders(
    "test_the_net_section_against_a_stress_block_summed_round_it",
    "The stress block, summed round the section",
)
PIPE_VALUES = _cylinders("test_values_worked_by_hand", _WORKED)
WALL_YIELDS = _cylinders("test_the_wall_may_yield_before_the_flaw_does", _WORKED)

_derivations = partial(Verification, "tests/components/test_derivations.py")
BROWN_SRAWLEY = _derivations(
    "test_a_long_flaw_against_brown_and_srawleys_polynomials",
    "Brown and Srawley's polynomials, within 2.5 %",
)
LONG_LIGAMENT = _derivations(
    "test_a_restrained_long_flaw_collapses_when_its_ligament_yields",
    "The mean stress on the ligament",
)
END_CAPS = _derivations("test_end_caps_pull_with_the_pressure_on_the_bore", "Statics")
WEAKER_WELD = _derivations(
    "test_a_weaker_weld_of_unknown_tensile_strength_keeps_the_parents_yield_ratio", _WORKED
)
LOADING_PATH = _derivations(
    "test_the_loading_path_is_checked_where_the_secondary_part_starts_to_fall", _WORKED
)

_guards_of_cylinders = partial(Verification, "tests/components/test_guards_of_cylinders.py")
AXIAL_THROUGH = _guards_of_cylinders(
    "test_no_bending_relieves_an_axial_through_crack_under_pressure", _TYPED_AGAIN
)

_guards_of_welds = partial(Verification, "tests/components/test_guards_of_welds.py")
WEAKER_METAL = _guards_of_welds(
    "test_a_joint_takes_the_lesser_tensile_strength",
    "The collapse load of the weaker metal, worked separately",
)
UNEQUAL_WALLS = _guards_of_welds(
    "test_an_offset_between_faces_is_a_doubt_whichever_wall_is_the_thinner",
    "A margin worked separately",
)

_outside_values = partial(Verification, "tests/components/test_outside_values.py")
PLATE_GRID = _outside_values("test_grid", "Results of ffseval 1.4.1 and damocles 0.2.0")

_part_wall_flaws = partial(Verification, "tests/components/test_part_wall_flaws.py")
CORNER_BENDING = _part_wall_flaws("test_bending_of_a_corner_crack", _TYPED_AGAIN)
PLASTIC_HINGE = _part_wall_flaws(
    "test_reference_stresses_are_plastic_hinges", "A stress block that balances force and moment"
)
NARROW_PLATE = _part_wall_flaws("test_a_narrow_plate_and_the_net_section", _WORKED)
RHO_AT_CHI_1 = _part_wall_flaws("test_plasticity_correction_at_chi_1", _WORKED)
RHO_LEVELS_OFF = _part_wall_flaws("test_the_plasticity_correction_levels_off", _WORKED)
AS_WELDED = _part_wall_flaws("test_as_welded_stress_and_its_relaxation", _WORKED)
OWN_K = _part_wall_flaws("test_k_from_the_users_analysis_multiplies_the_stress_as_given", _WORKED)
FORMULAE_5_TO_7 = _part_wall_flaws("test_formulae_5_to_7", _TYPED_AGAIN)
LINEAR_NOMOGRAPH = _part_wall_flaws(
    "test_a_nomograph_reproduces_a_linear_table_and_shows_its_weights",
    "A table that is exactly linear",
)

_through_cracks = partial(Verification, "tests/components/test_through_cracks.py")
PLATE_OF_D_3_1 = _through_cracks(
    "test_the_plate_of_d_3_1_at_level_2", "The plate of ISO 27306 D.3.1, worked separately"
)
EACH_LEVEL = _through_cracks(
    "test_loading_path_and_failure_load_at_each_level",
    "The plate of ISO 27306 D.3.1 at each level, worked separately",
)
OPTION_1 = _through_cracks("test_both_option_1_curves", _TYPED_AGAIN)
MU_AND_LUDERS = _through_cracks("test_mu_is_capped_and_luders_strain_estimated", _WORKED)
TADA = _through_cracks(
    "test_tada_factors_and_net_stress_at_half_width", "Tada's factors, worked separately"
)
THREE_LOADS = _through_cracks("test_the_three_ways_to_give_the_load_agree", _WORKED)
K_AND_J = _through_cracks("test_toughness_as_k_and_as_j", _WORKED)
FORMULAE_9_AND_10 = _through_cracks("test_formulae_9_and_10", _TYPED_AGAIN)
FORMULA_3 = _through_cracks("test_formula_3", "ISO 27306 Formula (3), on each side of its limit")
ANNEX_A = _through_cracks("test_annex_a_on_the_steel_of_d_3_2", "The steel of ISO 27306 D.3.2")
SSY_LIMITS = _through_cracks(
    "test_the_ssy_limits_are_one_limit_through_formula_c_3",
    "A value worked separately, and ISO 27306 Formula (C.3)",
)
REQUIRED_CTOD = _through_cracks("test_required_toughness_without_correction", _WORKED)
REQUIRED_AT_LEVEL_2 = _through_cracks("test_required_toughness_at_level_2_takes_m_10", _WORKED)
CTOD_TO_SPECIFY = _through_cracks(
    "test_a_requirement_below_small_scale_yielding_is_raised_to_it", _WORKED
)

_welds = partial(Verification, "tests/components/test_welds.py")
BEAM_AT_A_PEAK = _welds(
    "test_a_peak_straightens_under_load", "The beam's equation, solved numerically"
)
TOE = _welds("test_magnification_at_a_toe", _WORKED)
TOE_AT_THE_SURFACE = _welds(
    "test_the_surface_point_is_taken_just_below_the_toe_and_secondary_stress_is_not_magnified",
    _WORKED,
)
FACE_PRESSURE = _welds(
    "test_pressure_on_the_faces_is_neither_concentrated_nor_magnified", "Stresses worked separately"
)
CONCENTRATION = _welds(
    "test_concentration_and_misalignment_are_stresses_in_k_and_in_collapse",
    "Stresses worked separately",
)
OFFSETS = _welds("test_offsets_of_unequal_walls", _WORKED)
RESIDUAL_STRESS = _welds("test_residual_stress", _WORKED)
OWN_K_BY_KIND = _welds("test_the_users_k_for_each_kind_of_stress", _WORKED)
QUARTIC_PROFILE = _welds(
    "test_a_profile_is_linearised_over_the_wall_and_bounded_over_the_flaw",
    "A polynomial profile, integrated in closed form",
)
BURIED_PEAK = _welds(
    "test_a_peak_below_the_surface_is_not_cut_off", "A profile whose peak is known"
)

_charpy = partial(Verification, "tests/materials/test_charpy.py")
CHARPY_EXAMPLE = _charpy("test_the_published_example", "A published example")
SUB_SIZE = _charpy("test_sub_size_shifts_are_twis", "TWI's shifts for sub-size specimens")
CHARPY_RELATIONS = _charpy("test_each_relation", _TYPED_AGAIN)

TOE_IN_3D = Verification("tests/components/test_toe_in_3d.py", "test_worked_values", _WORKED)
WELD_PROFILES = Verification(
    "tests/components/test_weld_profiles.py", "test_each_profile_on_an_embedded_flaw", _TYPED_AGAIN
)
PROOF_TEST = Verification("tests/components/test_proof_test.py", "test_what_is_left", _WORKED)

LEAK = Verification("tests/methods/test_leak_before_break.py", "test_a_plate_by_hand", _WORKED)

_tearing = partial(Verification, "tests/methods/test_tearing.py")
TEARING_EXAMPLE = _tearing("test_a_centre_crack_to_instability", _WORKED)
LIMITED_TEARING = _tearing("test_the_curve_is_not_followed_past_the_tests", _WORKED)
TORN_SURFACE_FLAW = _tearing("test_a_surface_flaw_tears_in_depth_and_length", _WORKED)
INITIATION = _tearing("test_another_method_takes_the_start_of_tearing", _WORKED)
FITTED_RESISTANCE = _tearing("test_a_fit_lies_below_every_point", _WORKED)
TEARING_IN_STAGES = Verification(
    "tests/stages/test_tearing_stages.py", "test_the_limit_is_on_all_stages_together", _WORKED
)

_upper_shelf = partial(Verification, "tests/materials/test_upper_shelf.py")
UPPER_SHELF = _upper_shelf("test_initiation_from_the_energy", _WORKED)
SHELF_EVIDENCE = _upper_shelf("test_what_counts_as_evidence", _WORKED)

_guards_of_toughness = partial(Verification, "tests/materials/test_guards_of_toughness.py")
LOWER_SHELF = _guards_of_toughness(
    "test_one_charpy_energy_may_be_a_mean_however_it_is_written", "Margins worked separately"
)

_master_curve = partial(Verification, "tests/materials/test_master_curve.py")
LIKELIHOOD = _master_curve(
    "test_the_root_is_the_maximum_of_the_likelihood", "The likelihood, maximised numerically"
)
MASTER_CURVE = _master_curve("test_the_curve", _TYPED_AGAIN)
CRITICAL_TEMPERATURE = _master_curve(
    "test_the_critical_temperature_inverts_the_curve", "The Master Curve, inverted in closed form"
)

_toughness_derivations = partial(Verification, "tests/materials/test_toughness_derivations.py")
BEND_TEST = _toughness_derivations(
    "test_the_ctod_of_a_bend_test", "The tabulated geometry factor, and the geometry of the hinge"
)
STATISTICAL_BOUND = _toughness_derivations(
    "test_the_statistical_bound_meets_its_definition",
    "The confidence of the bound, integrated numerically",
)
CTOD_FOR_SIZE = _toughness_derivations(
    "test_a_ctod_is_corrected_for_size_as_its_k_is", "The correction for size, worked in K"
)
REQUIRED_J = _toughness_derivations(
    "test_the_required_j_is_the_energy_release_rate_of_the_required_k",
    "The energy release rate, worked separately",
)
EQUAL_RESULTS = _toughness_derivations(
    "test_equal_results_at_one_temperature_have_a_closed_form",
    "The closed form for equal results, and a second transcription",
)

_toughness_options = partial(Verification, "tests/materials/test_toughness_options.py")
SIZE_CORRECTION = _toughness_options("test_the_size_correction", _TYPED_AGAIN)

_cautious_cases = partial(Verification, "tests/methods/test_cautious_cases.py")
RING_AT_A_SEAM = _cautious_cases(
    "test_the_thinner_wall_at_a_seam_takes_at_least_its_share",
    "A ring analysis, up to 15 % above it, where the flawed wall is the thinner",
)
FLAT_LIGAMENT = _cautious_cases(
    "test_the_ligament_in_a_large_tank_is_doubted_as_that_of_a_plate",
    "Willoughby and Davey's plate, worked separately",
)
NOMINAL_RELAXATION = _cautious_cases(
    "test_only_the_nominal_stress_relaxes_the_residual_one", _WORKED
)

_closed_forms = partial(Verification, "tests/methods/test_closed_forms.py")
DAWES_CURVE = _closed_forms("test_the_design_curve_and_its_inverse", _TYPED_AGAIN)
DAWES_1974 = _closed_forms("test_the_curve_of_1974", _TYPED_AGAIN)
EQUIVALENT_CRACK = _closed_forms(
    "test_the_equivalent_crack_of_a_surface_flaw_has_newman_and_rajus_k",
    "Newman and Raju's K, worked separately",
)
REQUIRED_K = _closed_forms("test_the_required_k_with_a_correction_for_constraint", _WORKED)
REQUIRED_K_WITH_RHO = _closed_forms("test_the_required_k_with_secondary_stress", _WORKED)

_corrected_results = partial(Verification, "tests/methods/test_corrected_results.py")
STRIPS = _corrected_results(
    "test_the_net_section_is_the_stress_block", "The stress block, summed over thin strips"
)
CORRECTED_CASES = _corrected_results("test_the_right_result", _WORKED)

_ctod_design_curve = partial(Verification, "tests/methods/test_ctod_design_curve.py")
DAWES_VALUES = _ctod_design_curve("test_reference_values", _WORKED)
DAWES_TABLE_1 = _ctod_design_curve("test_local_stresses_of_table_1", "Dawes's Table 1")
DAWES_ELASTIC = _ctod_design_curve(
    "test_at_low_stress_it_is_linear_elastic_with_a_factor_of_two_on_size",
    "The linear-elastic limit",
)
DAWES_CAPS = _ctod_design_curve(
    "test_a_tough_steel_is_capped_by_the_net_section_or_the_width", _WORKED
)
DAWES_LIGAMENT = _ctod_design_curve(
    "test_the_ligament_limits_a_part_wall_flaw_in_a_tough_steel", "Limits worked separately"
)
DAWES_WITH_BETA = _ctod_design_curve(
    "test_the_constraint_correction_divides_the_ctod_by_beta", _WORKED
)

_dugdale = partial(Verification, "tests/methods/test_dugdale.py")
STRIP_YIELD = _dugdale(
    "test_both_solutions_against_an_independent_one",
    "An independent solution, by adaptive quadrature",
)
FACE_FORCES = _dugdale(
    "test_forces_on_the_faces_at_the_load_line_are_nearly_the_pin_load",
    "A second transcription, and the K of the pin load",
)
FACE_LOADS = _dugdale(
    "test_loads_on_the_faces_against_an_independent_solution",
    "An independent solution, by adaptive quadrature",
)
FACE_PRESSURE_K = _dugdale(
    "test_k_for_pressure_is_the_integral_of_k_for_a_force",
    "The K of a force, integrated numerically",
)
FACE_DISPLACEMENTS = _dugdale(
    "test_displacements_are_equation_2", "Eq. (2), integrated by adaptive quadrature"
)
FITTED_OPENING = _dugdale(
    "test_the_fitted_opening_is_near_the_integral", "Eq. (2), integrated by adaptive quadrature"
)
DUGDALE_VALUES = _dugdale("test_the_reference_case", _WORKED)
OPENING_PROFILE = _dugdale(
    "test_the_opening_profile", "An independent solution, by adaptive quadrature"
)
CENTRE_CRACK_CTOD = _dugdale("test_the_centre_crack_by_dawes", _TYPED_AGAIN)
ROW_OF_CRACKS = _dugdale(
    "test_the_centre_zone_meets_dugdales_condition_for_a_row_of_cracks",
    "Dugdale's condition, integrated numerically",
)
WIDE_PLATE = _dugdale(
    "test_a_wide_plate_is_dugdales_own", "Dugdale's solution for an infinite plate"
)
ELASTIC_PLATE = _dugdale(
    "test_at_low_load_the_governing_ctod_of_a_plate_is_linear_elastic", "The linear-elastic limit"
)

_fad_curves = partial(Verification, "tests/methods/test_fad_curves.py")
POWER_LAW_CURVES = _fad_curves(
    "test_option_2_and_ainsworth_for_a_power_law", "The closed forms for a power law"
)
CURVE_FILE = _fad_curves("test_a_file_is_interpolated_and_never_extrapolated", _WORKED)
SWIFT = _fad_curves(
    "test_the_swift_curve_necks_at_the_tensile_strength_and_uniform_elongation",
    "The condition for necking",
)
STRIP_YIELD_CURVE = _fad_curves("test_strip_yield_is_on_the_flow_stress", _WORKED)
MILNE = _fad_curves(
    "test_milne_satisfies_his_implicit_equation", "An independent solution of Milne's (13)"
)
MILNE_LIMIT = _fad_curves("test_milne_tends_to_13a", "Milne's limit (13a)")
CUT_OFFS = _fad_curves(
    "test_each_curve_starts_at_one_and_has_its_own_cut_off", "Cut-offs worked separately"
)

_fatigue_life = partial(Verification, "tests/methods/test_fatigue_life.py")
PARIS_LIFE = _fatigue_life(
    "test_a_through_crack_to_fracture", "Paris's law, integrated in closed form"
)
REFERENCE_LIVES = _fatigue_life(
    "test_reference_lives", "Lives of surface flaws, integrated separately"
)
SPECTRUM = _fatigue_life(
    "test_a_spectrum_across_the_threshold_and_the_knee",
    "A sum over the ranges, integrated separately",
)
RAINFLOW = _fatigue_life(
    "test_rainflow_of_a_history_that_repeats", "The closed form for the equivalent range"
)
YEARS = _fatigue_life("test_years_and_the_interval", "Ratios worked separately")
UNWELDED_THRESHOLD = _fatigue_life("test_the_threshold_of_unwelded_steel", _WORKED)
KNEES = _fatigue_life(
    "test_the_constants_give_the_published_knees",
    "The published knees, which hold a coefficient to 9 % only, and not the threshold",
)

_guards_of_spectra = partial(Verification, "tests/methods/test_guards_of_spectra.py")
ROW_BY_ROW = _guards_of_spectra(
    "test_loads_in_proportion_last_as_long_as_row_by_row", "A sum row by row, in closed form"
)

MIXED_LOADS = _guards_of_spectra(
    "test_each_row_has_its_own_mix_of_loads", "A sum row by row, in closed form"
)

_j_design_curve = partial(Verification, "tests/methods/test_j_design_curve.py")
GRIFFITH = _j_design_curve(
    "test_at_low_load_the_curve_is_twice_griffith", "Twice Griffith's solution, at low load"
)
READ_GATE = _j_design_curve("test_the_gate_bounds_the_critical_size", "Sizes worked separately")
NEUBER = _j_design_curve(
    "test_neuber_keeps_the_product_of_stress_and_strain", "Neuber's product of stress and strain"
)
RESIDUAL_STRAIN = _j_design_curve("test_residual_stress_is_added_after_neuber", _WORKED)
EVERY_LOAD = _j_design_curve("test_every_load_counts", _WORKED)
IRWIN = _j_design_curve(
    "test_a_shallow_surface_flaw_at_low_load_is_irwins_ellipse", "Irwin's solution for an ellipse"
)
THREE_PARTS = _j_design_curve("test_the_three_parts_of_a_surface_flaw", _TYPED_AGAIN)
OWN_EFFECTIVE_SIZE = _j_design_curve(
    "test_the_users_effective_size_holds_for_no_larger_flaw", _WORKED
)
RICE = _j_design_curve(
    "test_j_rises_with_displacement_as_the_limit_load_falls_with_the_crack",
    "The limit load from statics, and its derivative",
)
WORK_DENSITY = _j_design_curve(
    "test_the_work_density_is_the_area_under_the_stress_strain_line",
    "The area under the stress–strain line",
)
UNCRACKED_BEAM = _j_design_curve(
    "test_the_contour_integral_vanishes_without_a_crack", "An uncracked beam, for which J is zero"
)
MEASURED_J = _j_design_curve("test_a_measurement_raises_j_and_the_margins_follow", _WORKED)

_margins = partial(Verification, "tests/methods/test_margins.py")
RANK = _margins("test_characteristic_rank", "The rank for each number of results, typed separately")
MEAN_CTOD = _margins("test_m_comes_from_the_mean_of_the_results", _WORKED)
ABOUT_ITS_CENTRE = _margins(
    "test_an_embedded_flaw_grows_about_its_centre",
    "The depth of the flaw's centre, which must not move",
)

_reference_stress_j = partial(Verification, "tests/methods/test_reference_stress_j.py")
EPRI_H1 = _reference_stress_j(
    "test_k_limit_load_and_length_give_the_handbooks_elastic_h1",
    "The elastic h_1 of EPRI NP-1931, within 4 %",
)
AINSWORTH_TABLE_1 = _reference_stress_j("test_limit_loads_against_table_1", "Ainsworth's Table 1")
ELASTIC_J = _reference_stress_j("test_at_low_load_j_is_elastic", "The linear-elastic limit")
J_VALUES = _reference_stress_j("test_reference_values", _WORKED)
J_IN_PLANE_STRAIN = _reference_stress_j("test_plane_strain", _TYPED_AGAIN)
KUMAR_SHIH = _reference_stress_j("test_kumar_shih_and_its_form_for_any_curve", _TYPED_AGAIN)
H1_RATIO = _reference_stress_j("test_equation_8_is_9_for_a_ratio_of_one", _WORKED)

_one_geometry = partial(Verification, "tests/methods/test_one_geometry.py")
GEOMETRY_CURVES = _one_geometry("test_the_curves_of_a_centre_crack", _WORKED)
WIDE_PLATE_GAMMA = _one_geometry(
    "test_gamma_is_a_half_for_a_wide_plate_without_an_exponent", "Ainsworth's Section 3.3"
)
H1_COLUMN = _one_geometry(
    "test_a_column_gives_the_load_and_ratio_of_table_1", "Ainsworth's Table 1"
)

FULL_WIDTH_FLAW = _j_design_curve("test_a_flaw_across_the_whole_width", _WORKED)
FITTED_STRAINS = _j_design_curve(
    "test_the_fits_recover_known_strains_and_their_work", "Integrals worked separately"
)

OPEN_END = _cautious_cases("test_the_open_end_of_a_cycle_is_its_range_above_the_other", _WORKED)
STRAIN_HISTORY = Verification(
    "tests/spec/test_histories.py", "test_a_strain_gives_the_life_of_its_stress", _WORKED
)
SIZE_ADJUSTED = Verification(
    "tests/spec/test_results_as_they_come.py", "test_a_result_at_1t_is_not_adjusted_again", _WORKED
)

CHART_BETWEEN_ITS_POINTS = Verification(
    "tests/methods/test_charts_of_beta0.py",
    "test_beta_is_the_envelope_interpolated_with_its_allowance",
    _WORKED,
)
BETA_ON_J = Verification(
    "tests/methods/test_beta_on_j.py", "test_the_component_takes_j_over_beta", _WORKED
)
_order = partial(Verification, "tests/methods/test_purchase_order.py")
ORDER_AT_LOW_LOAD = _order("test_a_low_figure_is_raised_to_small_scale_yielding", _WORKED)
ORDERED_MEAN = _order("test_m_of_20_puts_the_mean_into_the_order", _WORKED)
BRITTLE_PLATE = _order("test_a_figure_below_that_of_27_joules_draws_a_warning", _WORKED)

_temperature = partial(Verification, "tests/materials/test_shift_and_strength.py")
EMBRITTLEMENT = _temperature("test_a_shift_moves_the_master_curve", _WORKED)
STRENGTH_TABLE = _temperature("test_strength_is_interpolated", _WORKED)

_tables = partial(Verification, "tests/components/test_tabulated_k.py")
TABLES = _tables("test_k_in_a_cylinder_against_published_values", "Results of HELPR and ffseval")
TABLES_IN_BENDING = _tables(
    "test_a_plate_against_the_coefficients_of_asme_xi", "The coefficients of ASME XI, by ffseval"
)
THICK_EMBEDDED = _tables("test_an_embedded_flaw_takes_the_chord_of_lames_curve", "Lamé's solution")

_profiles = partial(Verification, "tests/components/test_weighed_profiles.py")
WEIGHT_FUNCTIONS = _profiles(
    "test_a_steep_profile_against_finite_elements_under_that_stress",
    "This program's finite elements, loaded by the profile itself",
)
SECONDARY_LEVEL = _profiles("test_a_secondary_profile", _WORKED)
WEIGHED_AT_A_TOE = _profiles("test_a_level_profile_at_a_toe_is_a_membrane_stress", _WORKED)

_local = partial(Verification, "tests/components/test_local_loads.py")
PEAK_STRESS = _local("test_a_peak_raises_k_and_not_the_load_ratio", _WORKED)
GIVEN_FACE_PRESSURE = _local("test_a_pressure_on_the_faces", _WORKED)

_limits = partial(Verification, "tests/components/test_limit_stress.py")
VANISHING_FLAW = _limits("test_a_vanishing_flaw_has_the_sound_walls_limit_load", "Tresca's limit")
LIMIT_STRESS = _limits("test_values_worked_by_hand", _WORKED)

_spheres = partial(Verification, "tests/components/test_spheres.py")
SPHERE = _spheres("test_a_scratch_feels_lames_stress", "Lamé's solution, and a penny's K")
SPHERE_THROUGH = _spheres(
    "test_a_through_crack", "Results of ffseval, and values worked separately"
)

_nozzles = partial(Verification, "tests/components/test_nozzles.py")
NOZZLE = _nozzles("test_under_pressure_the_surfaces_govern", _WORKED)
NOZZLE_PROFILE = _nozzles("test_the_middle_of_the_front_against_ffseval", "Results of ffseval")
NOZZLE_COLLAPSE = _nozzles("test_collapse_by_the_balance_of_areas", _WORKED)

_holes = partial(Verification, "tests/components/test_holes.py")
HOLE_THROUGH = _holes("test_through_cracks_in_a_wide_plate", _WORKED)
HOLE_CORNER = _holes("test_corner_cracks_against_ffseval", "Results of ffseval")
HOLE_COLLAPSE = _holes("test_collapse_of_the_net_section", _WORKED)

_failure_pressure = partial(Verification, "tests/methods/test_failure_pressure.py")
FAILURE_PRESSURES = _failure_pressure("test_failure_pressures_worked_separately", _WORKED)
LEAK_OR_RUPTURE = _failure_pressure("test_the_through_crack_worked_separately", _WORKED)

_laws = partial(Verification, "tests/growth/test_laws_of_pipelines.py")
ASME_RATES = _laws("test_rates_worked_separately", _WORKED)
WALKER_LIFE = _laws("test_walkers_law_against_its_closed_form", "The closed form of the life")
TABLED_LIFE = _laws(
    "test_a_table_of_a_power_law_gives_that_laws_life", "The closed form of the life"
)
OWN_RATIOS = _laws("test_each_cycle_has_the_ratio_of_its_own_mean", "The closed form of the life")
STEADY_GROWTH = _laws("test_a_steady_rate_alone", _WORKED)
STEADY_WITH_FATIGUE = _laws("test_a_steady_rate_adds_to_fatigue", "An integration by SciPy")

INTERACTION = Verification(
    "tests/interaction/test_joining.py", "test_each_rule_joins_up_to_its_limits", _WORKED
)
MEETING = Verification(
    "tests/interaction/test_growing.py", "test_flaws_join_when_they_meet_at_a_steady_rate", _WORKED
)
SURVIVORS = Verification(
    "tests/methods/test_survivors.py", "test_the_least_life_against_a_separate_calculation", _WORKED
)
