/* Checking an RSA signature, with nothing cleverer than addition. A number is an array of words,
 * the lowest first, and always stays below the modulus. */

#include "features/common/digest.h"

#define WORDS (RSA_BYTES / 4)

static int is_below(const uint32_t *a, const uint32_t *b)
{
    int i = WORDS - 1;

    while (i && a[i] == b[i])
        i--;
    return a[i] < b[i];
}

/* sum += addend. The two may be the same. */
static void add(uint32_t *sum, const uint32_t *addend, const uint32_t *modulus)
{
    uint64_t carry = 0;
    int i;

    for (i = 0; i < WORDS; i++, carry >>= 32) {
        carry += (uint64_t)sum[i] + addend[i];
        sum[i] = (uint32_t)carry;
    }
    if (!carry && is_below(sum, modulus))
        return;
    for (carry = 1, i = 0; i < WORDS;
         i++, carry >>= 32) { /* to subtract is to add the complement */
        carry += (uint64_t)sum[i] + (uint32_t)~modulus[i];
        sum[i] = (uint32_t)carry;
    }
}

/* product *= factor, as on paper: double, and add where the factor has a 1. */
static void multiply(uint32_t *product, const uint32_t *factor, const uint32_t *modulus)
{
    uint32_t result[WORDS] = {0};
    int bit;

    for (bit = 32 * WORDS - 1; bit >= 0; bit--) {
        add(result, result, modulus);
        if (factor[bit / 32] >> bit % 32 & 1)
            add(result, product, modulus);
    }
    memcpy(product, result, sizeof(result));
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
    block[0] = name[-1] = 0;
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
    unsigned char block[RSA_BYTES];
    int bit = 31;

    read_big_endian(signature, base);
    if (key->exponent < 3 || !is_below(base, key->modulus))
        return 0;
    while (!(key->exponent >> bit))
        bit--;
    memcpy(power, base, sizeof(power));
    while (bit--) {
        multiply(power, power, key->modulus);
        if (key->exponent >> bit & 1)
            multiply(power, base, key->modulus);
    }
    pad_digest(digest, digest_length, block);
    read_big_endian(block, expected);
    return memcmp(power, expected, sizeof(power)) == 0;
}
