/* system GROUP [WORD...]: the tests that run the real binaries, from the project's directory. The
 * groups keep tests that mostly wait apart from those that keep a processor busy. */
#include "support/harness.h"
#include "system/suites.h"

int main(int argc, char **argv)
{
    int processors = (int)sysconf(_SC_NPROCESSORS_ONLN);

    if (argc > 1 && same(argv[1], "cases")) {
        add_limit_tests();
        add_sequence_tests();
        add_case_tests();
        return run_tests(argv + 2, 12);
    }
    if (argc > 1 && same(argv[1], "load")) {
        add_transcript_tests(0);
        add_tailor_tests();
        add_convert_tests();
        add_exhaustion_tests();
        add_fault_tests();
        add_floor_tests();
        add_plan_tests();
        add_foreign_case_tests();
        return run_tests(argv + 2, 2 * processors + 2);
    }
    if (argc > 1 && same(argv[1], "quick")) {
        add_transcript_tests(1);
        add_check_tests();
        add_guard_tests();
        add_client_tests();
        return run_tests(argv + 2, processors);
    }
    if (argc > 1 && same(argv[1], "features")) {
        add_smallest_build_tests();
        return run_tests(argv + 2, processors);
    }
    if (argc > 1 && same(argv[1], "kernel")) {
        add_kernel_tests();
        return run_tests(argv + 2, processors + 1); /* a guest is idle for a third of its time */
    }
    die(EXIT_BAD_USAGE, "usage: system cases|quick|features|load|kernel [WORD...]");
}
