/* Checking an RSA signature, by Montgomery's multiplication. A number is an array of words,
 * the lowest first, and always stays below the modulus. */

#include "features/common/common.h"

#define WORDS (RSA_BYTES / 4)

static int is_below(const uint32_t *a, const uint32_t *b)
{
    int i = WORDS - 1;

    while (i && a[i] == b[i])
        i--;
    return a[i] < b[i];
}

/* For a number below twice the modulus, whose highest bit may be in the carry. To subtract is to
 * add the complement. */
static void reduce(uint32_t *number, uint64_t carry, const uint32_t *modulus)
{
    int i;

    if (!carry && is_below(number, modulus))
        return;
    for (carry = 1, i = 0; i < WORDS; i++, carry >>= 32) {
        carry += (uint64_t)number[i] + (uint32_t)~modulus[i];
        number[i] = (uint32_t)carry;
    }
}

/* Multiplies by R, which is 2 to the power of 2048, by doubling. */
static void scale_up(uint32_t *number, const uint32_t *modulus)
{
    int bit, i;

    for (bit = 0; bit < 32 * WORDS; bit++) {
        uint32_t carry = 0;

        for (i = 0; i < WORDS; i++) {
            uint32_t word = number[i];

            number[i] = word << 1 | carry;
            carry = word >> 31;
        }
        reduce(number, carry, modulus);
    }
}

/* sum += number * word. The sum has two words more. */
static void add_multiple(uint32_t *sum, const uint32_t *number, uint32_t word)
{
    uint64_t carry = 0;
    int i;

    for (i = 0; i < WORDS + 2; i++) {
        carry += sum[i];
        if (i < WORDS)
            carry += (uint64_t)number[i] * word;
        sum[i] = (uint32_t)carry;
        carry >>= 32;
    }
}

/* product = product * factor / R. This needs no division: each round adds the multiple of the
 * modulus that makes the lowest word 0, and drops that word. */
static void multiply(uint32_t *product, const uint32_t *factor, const uint32_t *modulus)
{
    uint32_t sum[2 * WORDS + 2] = {0};
    uint32_t inverse = modulus[0];
    int i;

    for (i = 0; i < 4; i++) /* of the lowest word; each of Newton's steps doubles the right bits */
        inverse *= 2 - modulus[0] * inverse;
    for (i = 0; i < WORDS; i++) {
        add_multiple(sum + i, product, factor[i]);
        add_multiple(sum + i, modulus, 0 - sum[i] * inverse);
    }
    reduce(sum + WORDS, sum[WORDS + WORDS], modulus);
    memcpy(product, sum + WORDS, RSA_BYTES);
}

static void read_big_endian(const unsigned char *bytes, uint32_t *number)
{
    int i;

    memset(number, 0, RSA_BYTES);
    for (i = 0; i < RSA_BYTES; i++)
        number[i / 4] |= (uint32_t)bytes[RSA_BYTES - 1 - i] << 8 * (i % 4);
}

/* 00 01 ff ... ff 00, the name of the hash in DER, and the digest. */
static void pad_digest(const unsigned char *digest, size_t length, unsigned char *block)
{
    static const unsigned char sha1_name[] = {0x30, 0x21, 0x30, 0x09, 0x06, 0x05, 0x2b, 0x0e,
                                              0x03, 0x02, 0x1a, 0x05, 0x00, 0x04, 0x14};
    static const unsigned char sha256_name[] = {0x30, 0x31, 0x30, 0x0d, 0x06, 0x09, 0x60,
                                                0x86, 0x48, 0x01, 0x65, 0x03, 0x04, 0x02,
                                                0x01, 0x05, 0x00, 0x04, 0x20};
    size_t name_length = length == SHA1_BYTES ? sizeof(sha1_name) : sizeof(sha256_name);
    unsigned char *name = block + (RSA_BYTES - length - name_length);

    memset(block, 0xff, RSA_BYTES);
    block[0] = 0;
    name[-1] = 0;
    block[1] = 1;
    memcpy(name, length == SHA1_BYTES ? sha1_name : sha256_name, name_length);
    memcpy(name + name_length, digest, length);
}

/* The whole block is compared with the one that it must be. A parser could be led to skip bytes,
 * and with a small exponent that is enough to forge a signature. */
int rsa_signature_holds(const struct rsa_key *key, const unsigned char *signature,
                        const unsigned char *digest, size_t digest_length)
{
    uint32_t base[WORDS], power[WORDS], expected[WORDS];
    uint32_t one[WORDS] = {1};
    unsigned char block[RSA_BYTES];
    int bit = 31;

    read_big_endian(signature, base);
    if (key->exponent < 3 || !(key->modulus[0] & 1) || !is_below(base, key->modulus))
        return 0;
    while (!(key->exponent >> bit))
        bit--;
    scale_up(base, key->modulus);
    memcpy(power, base, sizeof(power));
    while (bit--) {
        multiply(power, power, key->modulus);
        if (key->exponent >> bit & 1)
            multiply(power, base, key->modulus);
    }
    multiply(power, one, key->modulus);
    pad_digest(digest, digest_length, block);
    read_big_endian(block, expected);
    return memcmp(power, expected, sizeof(power)) == 0;
}
