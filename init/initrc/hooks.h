/* The hooks that initrc implements, to watch a dry run. features/features.h includes these rows.
 * Each function does nothing until its command has asked for the dry run. */

/* clang-format off */
ON(core, LINE_READ, lint_record_line)
ON(core, LINE_READ, needs_note_line)
ON(core, MESSAGE_LOGGED, record_message)
ON(core, MESSAGE_LOGGED, check_note_message)
ON(core, ACTION_QUEUED, record_queued)
ON(core, ACTION_BEGUN, record_action)
ON(core, COMMAND_BEGUN, record_command)
ON(core, SIMULATED_START, record_start)
ON(core, SIMULATED_SIGNAL, record_signal)
/* clang-format on */
