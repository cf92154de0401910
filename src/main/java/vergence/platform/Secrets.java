package vergence.platform;

import java.security.SecureRandom;

/** Unguessable text for passwords, links and keys. */
public final class Secrets {
    /** Five bits a character, without those that are misread for each other (l, o, 0, 1). */
    private static final String ALPHABET = "abcdefghijkmnpqrstuvwxyz23456789";

    private static final SecureRandom RANDOM = new SecureRandom();

    private Secrets() {}

    public static String token(int length) {
        StringBuilder token = new StringBuilder(length);
        for (int i = 0; i < length; i++) {
            token.append(ALPHABET.charAt(RANDOM.nextInt(ALPHABET.length())));
        }
        return token.toString();
    }
}
