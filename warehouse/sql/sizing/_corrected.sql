-- Internal. The rows of _picked with their design loads and corrected ratings. The catalogs multiply the rated torque
-- by the temperature factor, but divide the rated thrust by it; the lower of product and quotient is taken. Pressures
-- never go below those at mounting.
CREATE MACRO _corrected(arguments) AS TABLE
SELECT
    *,
    applied_torque_nm * load_factor AS design_torque_nm,
    applied_thrust_n * load_factor AS design_thrust_n,
    rating.torque_nm * keyway_factor * heat_factor AS rated_torque_nm,
    rating.thrust_n * keyway_factor * least(heat_factor, 1 / heat_factor) AS rated_thrust_n,
    hub_pressure_mpa * greatest(heat_factor, 1) * hub_coefficient AS design_hub_pressure_mpa,
    shaft_pressure_mpa * greatest(heat_factor, 1) * coalesce(hollow_shaft_coefficient, 1)
        AS design_shaft_pressure_mpa
FROM _picked(arguments);
