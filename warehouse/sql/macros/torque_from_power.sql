-- The torque [N·m] of a power [kW] at a speed [rpm].
CREATE MACRO torque_from_power(power_kw, speed_rpm, power_constant := 9550) AS
power_constant::DOUBLE * _not_negative(power_kw, 'power_kw') / _positive(speed_rpm, 'speed_rpm');
