/* The hooks that the unit tests implement. features/features.h includes these rows. */

/* clang-format off */
ON(core, MESSAGE_LOGGED, collect_message)
ON(core, COMMAND_BEGUN, note_command)
ON(core, SIMULATED_POWER_DOWN, note_power_down)
/* clang-format on */
