-- Every part of one kind for a shaft, judged against a duty by its maker's procedure, best first.
CREATE MACRO select_bushing(
    shaft_mm, torque_nm := NULL, thrust_n := NULL, radial_load_n := NULL, power_kw := NULL, speed_rpm := NULL,
    load_class := NULL, driver := NULL, service_factor := NULL, load_direction := NULL,
    temperature_c := 20, temperature_factor := NULL,
    hub_material := NULL, hub_yield_mpa := NULL, hub_od_mm := NULL, hub_length_mm := NULL,
    shaft_bore_mm := NULL, shaft_yield_mpa := NULL, shaft_tolerance := NULL, keyway := NULL,
    oil_pressure_mpa := 100, mounting_cycles := NULL, bending_moment_nm := NULL, hub_fixed := NULL, kind := 'bushing'
) AS TABLE
SELECT
    part_id,
    verdict,
    concat_ws('; ', nullif(failures, ''), nullif(doubts, '')) AS reasons,
    design_torque_nm, design_thrust_n, combined_load_nm,
    utilization, min_hub_od_mm, max_shaft_bore_mm,
    rated_torque_nm, rated_thrust_n, rated_radial_load_n,
    concat(part_id, coalesce(fit, fits[1]).order_suffix) AS order_code,
    maker, series, generation, protection,
    bore_mm, outer_diameter_mm, envelope_diameter_mm, envelope_length_mm, hub_contact_length_mm,
    screws, tightening_torque_nm, torque_wrench, wrench_head,
    coalesce(fit, fits[1]).shaft_tolerance AS shaft_tolerance, coalesce(fit, fits[1]).hub_tolerance AS hub_tolerance,
    mass_kg, price_jpy, made_to_order,
    {
        'applied_torque_nm': applied_torque_nm, 'service_factor': d.service_factor,
        'repeated_load_factor': repeated_load_factor,
        'temperature_factor': d.temperature_factor, 'keyway_factor': keyway_factor, 'elliptic_ratio': elliptic_ratio,
        'rating_oil_pressure_mpa': rating.oil_pressure_mpa, 'rating_shaft_tolerance': rating.shaft_tolerance,
        'hub_table_condition': tabulated_hub.condition,
        'material': material, 'hub_yield_mpa': d.hub_yield_mpa, 'hub_coefficient': hub_coefficient,
        'design_hub_pressure_mpa': design_hub_pressure_mpa, 'design_shaft_pressure_mpa': design_shaft_pressure_mpa,
        'shaft_mm': d.shaft_mm, 'fixed_hub_factor': fixed_hub_factor, 'heat_on_pressure': heat_on_pressure,
        'pressure_on_shaft_mpa': pressure_on_shaft_mpa, 'needs_rated_torque': needs_rated_torque,
        'rated_bending_nm': rated_bending_nm, 'load_with_bending_nm': load_with_bending_nm, 'kind': d.kind
    } AS working,
    rank,
    assumptions
FROM _assumed({
    'shaft_mm': shaft_mm::DOUBLE, 'torque_nm': torque_nm::DOUBLE, 'thrust_n': thrust_n::DOUBLE,
    'radial_load_n': radial_load_n::DOUBLE, 'power_kw': power_kw::DOUBLE, 'speed_rpm': speed_rpm::DOUBLE,
    'load_class': load_class::VARCHAR, 'driver': driver::VARCHAR, 'service_factor': service_factor::DOUBLE,
    'load_direction': load_direction::VARCHAR,
    'temperature_c': temperature_c::DOUBLE, 'temperature_factor': temperature_factor::DOUBLE,
    'hub_material': hub_material::VARCHAR, 'hub_yield_mpa': hub_yield_mpa::DOUBLE,
    'hub_od_mm': hub_od_mm::DOUBLE, 'hub_length_mm': hub_length_mm::DOUBLE,
    'shaft_bore_mm': shaft_bore_mm::DOUBLE, 'shaft_yield_mpa': shaft_yield_mpa::DOUBLE,
    'shaft_tolerance': shaft_tolerance::VARCHAR, 'keyway': keyway::BOOLEAN,
    'oil_pressure_mpa': oil_pressure_mpa::DOUBLE, 'mounting_cycles': mounting_cycles::DOUBLE,
    'bending_moment_nm': bending_moment_nm::DOUBLE, 'hub_fixed': hub_fixed::BOOLEAN, 'kind': kind::VARCHAR
}) AS d
ORDER BY rank;
