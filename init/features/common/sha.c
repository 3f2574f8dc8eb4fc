/* The two hashes. They pad a message and cut it into blocks alike, and differ in how they mix one.
 */

#include "features/common/common.h"

#define BLOCK_BYTES 64
#define LENGTH_BYTES 8

typedef void mixer(uint32_t *state, uint32_t *schedule);

static uint32_t rotated_right(uint32_t word, int bits)
{
    return word >> bits | word << (32 - bits);
}

/* The message is followed by a 1 bit, then zeros, then its length in bits. */
static unsigned char padding_byte(size_t length, size_t total, size_t at)
{
    if (at == length)
        return 0x80;
    if (at < total - LENGTH_BYTES)
        return 0;
    return (unsigned char)((uint64_t)length * 8 >> 8 * (total - 1 - at));
}

static void hash(const void *message, size_t length, mixer *mix, uint32_t *state,
                 unsigned char *digest, size_t digest_length)
{
    size_t total = (length + LENGTH_BYTES) / BLOCK_BYTES * BLOCK_BYTES + BLOCK_BYTES;
    size_t at;
    uint32_t schedule[80] = {0};

    for (at = 0; at < total; at++) {
        uint32_t *word = &schedule[at % BLOCK_BYTES / 4];

        *word <<= 8;
        if (at < length)
            *word |= ((const unsigned char *)message)[at];
        else
            *word |= padding_byte(length, total, at);
        if (at % BLOCK_BYTES == BLOCK_BYTES - 1)
            mix(state, schedule);
    }
    for (at = 0; at < digest_length; at++)
        digest[at] = (unsigned char)(state[at / 4] >> (24 - 8 * (at % 4)));
}

/* In both mixers, v[0] to v[7] are the standard's working variables a to h. */
static void mix_sha1(uint32_t *state, uint32_t *w)
{
    uint32_t v[5], next;
    int t;

    for (t = 16; t < 80; t++) {
        next = w[t - 3] ^ w[t - 8] ^ w[t - 14] ^ w[t - 16];
        w[t] = rotated_right(next, 31);
    }
    memcpy(v, state, sizeof(v));
    for (t = 0; t < 80; t++) {
        if (t < 20)
            next = 0x5a827999 + ((v[1] & v[2]) | (~v[1] & v[3]));
        else if (t >= 40 && t < 60)
            next = 0x8f1bbcdc + ((v[1] & v[2]) | (v[1] & v[3]) | (v[2] & v[3]));
        else
            next = (t < 40 ? 0x6ed9eba1 : 0xca62c1d6) + (v[1] ^ v[2] ^ v[3]);
        next += rotated_right(v[0], 27) + v[4] + w[t];
        v[4] = v[3];
        v[3] = v[2];
        v[2] = rotated_right(v[1], 2);
        v[1] = v[0];
        v[0] = next;
    }
    for (t = 0; t < 5; t++)
        state[t] += v[t];
}

void sha1(const void *message, size_t length, unsigned char *digest)
{
    uint32_t state[] = {0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0};

    hash(message, length, mix_sha1, state, digest, SHA1_BYTES);
}

static void mix_sha256(uint32_t *state, uint32_t *w)
{
    /* The fractions of the cube roots of the first 64 primes. */
    static const uint32_t constants[] = {
        0x428a2f98, 0x71374491, 0xb5c0fbcf, 0xe9b5dba5, 0x3956c25b, 0x59f111f1, 0x923f82a4,
        0xab1c5ed5, 0xd807aa98, 0x12835b01, 0x243185be, 0x550c7dc3, 0x72be5d74, 0x80deb1fe,
        0x9bdc06a7, 0xc19bf174, 0xe49b69c1, 0xefbe4786, 0x0fc19dc6, 0x240ca1cc, 0x2de92c6f,
        0x4a7484aa, 0x5cb0a9dc, 0x76f988da, 0x983e5152, 0xa831c66d, 0xb00327c8, 0xbf597fc7,
        0xc6e00bf3, 0xd5a79147, 0x06ca6351, 0x14292967, 0x27b70a85, 0x2e1b2138, 0x4d2c6dfc,
        0x53380d13, 0x650a7354, 0x766a0abb, 0x81c2c92e, 0x92722c85, 0xa2bfe8a1, 0xa81a664b,
        0xc24b8b70, 0xc76c51a3, 0xd192e819, 0xd6990624, 0xf40e3585, 0x106aa070, 0x19a4c116,
        0x1e376c08, 0x2748774c, 0x34b0bcb5, 0x391c0cb3, 0x4ed8aa4a, 0x5b9cca4f, 0x682e6ff3,
        0x748f82ee, 0x78a5636f, 0x84c87814, 0x8cc70208, 0x90befffa, 0xa4506ceb, 0xbef9a3f7,
        0xc67178f2};
    uint32_t v[8];
    int t;

    for (t = 16; t < 64; t++)
        w[t] = w[t - 16] + w[t - 7] +
               (rotated_right(w[t - 15], 7) ^ rotated_right(w[t - 15], 18) ^ w[t - 15] >> 3) +
               (rotated_right(w[t - 2], 17) ^ rotated_right(w[t - 2], 19) ^ w[t - 2] >> 10);
    memcpy(v, state, sizeof(v));
    for (t = 0; t < 64; t++) {
        uint32_t t1 = v[7] +
                      (rotated_right(v[4], 6) ^ rotated_right(v[4], 11) ^ rotated_right(v[4], 25)) +
                      ((v[4] & v[5]) | (~v[4] & v[6])) + constants[t] + w[t];
        uint32_t t2 = (rotated_right(v[0], 2) ^ rotated_right(v[0], 13) ^ rotated_right(v[0], 22)) +
                      ((v[0] & v[1]) | (v[0] & v[2]) | (v[1] & v[2]));

        memmove(v + 1, v, sizeof(v) - sizeof(*v));
        v[4] += t1;
        v[0] = t1 + t2;
    }
    for (t = 0; t < 8; t++)
        state[t] += v[t];
}

void sha256(const void *message, size_t length, unsigned char *digest)
{
    uint32_t state[] = {0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a,
                        0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19};

    hash(message, length, mix_sha256, state, digest, SHA256_BYTES);
}
