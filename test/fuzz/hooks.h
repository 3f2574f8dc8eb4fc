/* The fuzzers implement no hook. features/features.h includes this in a dry run. */
