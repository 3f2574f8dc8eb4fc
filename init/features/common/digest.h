/* SHA-1 and SHA-256 (FIPS 180-4), and checking an RSA signature (RFC 8017). They are written to be
 * read, not to be fast: init hashes a few kilobytes in a boot, and holds no secret. */
#ifndef DIGEST_H
#define DIGEST_H

#include "lib/sys/system.h"

#define SHA1_BYTES 20
#define SHA256_BYTES 32
#define RSA_BYTES 256

void sha1(const void *message, size_t length, unsigned char *digest);
void sha256(const void *message, size_t length, unsigned char *digest);

struct rsa_key {
    uint32_t modulus[RSA_BYTES / 4]; /* the lowest word first */
    uint32_t exponent;
};

/* True if the signature, of RSA_BYTES, is the key's PKCS #1 v1.5 signature of that digest. The
 * digest's length says which hash it is. */
int rsa_signature_holds(const struct rsa_key *key, const unsigned char *signature,
                        const unsigned char *digest, size_t digest_length);

#endif
