/* The binary SELinux policy that policy.c edits, and a cursor in it. */
#ifndef PHONE_POLICY_READER_H
#define PHONE_POLICY_READER_H

#include "initrc/image/bytes.h"

#include <setjmp.h>

#define WORD 4U
#define NODE_BYTES 12U /* of one node of a bitmap */

/* A name of the policy, such as "type kernel" or "file write". */
struct policy_symbol {
    const char *key;
    uint32_t value;
    const char *common; /* of a class: the set of permissions that it inherits */
};

struct policy {
    jmp_buf refusal; /* every reader may run into damage, and none can go on after it */
    struct bytes data;
    size_t at;
    uint32_t version, type_count, class_count;
    size_t config_at, permissive_at, role_types_at, types_at, rules_at;
    void *names;
};

extern struct policy policy;

/* Jumps to policy.refusal. The argument is the result of a fail(). */
NEVER_RETURNS void policy_refuse(int failure);

/* These move the cursor on, and refuse a policy that ends too soon. */
const unsigned char *take_bytes(size_t count);
uint32_t take_word(void);
void skip_words(size_t count);

/* Learns the names, and where each part of the policy begins. */
void policy_read_symbols(void);

/* An unknown name has the value 0. */
struct policy_symbol *policy_symbol(const char *kind, const char *text);

#endif
