-- Internal. The rows of _picked with their design loads, and their ratings and pressures corrected.
CREATE MACRO _corrected(arguments) AS TABLE
SELECT
    *,
    applied_torque_nm * load_factor AS design_torque_nm,
    applied_thrust_n * load_factor AS design_thrust_n,
    rating.torque_nm * keyway_factor * fixed_hub_factor * heat_on_torque AS rated_torque_nm,
    rating.thrust_n * keyway_factor * fixed_hub_factor * heat_on_thrust AS rated_thrust_n,
    hub_pressure_mpa * fixed_hub_factor * heat_on_pressure * hub_coefficient AS design_hub_pressure_mpa,
    shaft_pressure_mpa * fixed_hub_factor * heat_on_pressure AS pressure_on_shaft_mpa
FROM _picked(arguments);
