package vergence.fuzz;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.lang3.ArrayUtils;

/** Small changes to a sound file. Most keep it close enough to get past a reader's first checks. */
public final class Mutations {
    private static final int[] EDGES = {
        0, 1, 2, 7, 8, 255, 256, 65_535, 65_536, 1 << 24, Integer.MAX_VALUE, Integer.MIN_VALUE, -1, -2
    };

    private static final List<String> AWKWARD_WORDS = List.of(
            "",
            "0",
            "-1",
            "1e309",
            "1e-400",
            "1e999999999",
            "NaN",
            "Infinity",
            "2147483648",
            "99999999999999999999",
            "0.0001",
            "1,5",
            "null",
            "true",
            "\0",
            "\u00a0",
            "\ufeff",
            "\ud83d\ude00",
            "x".repeat(300));

    private static final Pattern WORD = Pattern.compile("[\\w.+-]+");

    private Mutations() {}

    public static <T> T anyOf(List<T> choices, RandomGenerator random) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** One to three changes to words, lines or bytes. The syntax is the format's own punctuation and keywords. */
    public static byte[] ofText(byte[] seed, List<String> syntax, RandomGenerator random) {
        byte[] changed = seed;
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            changed = random.nextInt(6) == 0 ? ofBytes(changed, random) : ofWords(changed, syntax, random);
        }
        return changed;
    }

    /** Flips, cuts, drops or repeats bytes. */
    public static byte[] ofBytes(byte[] seed, RandomGenerator random) {
        if (seed.length == 0) {
            return seed;
        }
        int from = random.nextInt(seed.length);
        int to = Math.min(seed.length, from + 1 + random.nextInt(32));
        return switch (random.nextInt(6)) {
            case 0 -> Arrays.copyOf(seed, from);
            case 1 -> ArrayUtils.addAll(Arrays.copyOf(seed, from), Arrays.copyOfRange(seed, to, seed.length));
            case 2 -> ArrayUtils.insert(to, seed, Arrays.copyOfRange(seed, from, to));
            default -> inPlace(seed, 0, seed.length, random);
        };
    }

    /** Changes a bit, a byte or a 32-bit number between two offsets, and moves nothing. */
    public static byte[] inPlace(byte[] seed, int from, int to, RandomGenerator random) {
        byte[] changed = seed.clone();
        int at = random.nextInt(from, to);
        if (at + Integer.BYTES <= to && random.nextBoolean()) {
            ByteBuffer.wrap(changed).putInt(at, EDGES[random.nextInt(EDGES.length)]);
        } else {
            changed[at] ^= (byte) (random.nextBoolean() ? 1 << random.nextInt(8) : random.nextInt(1, 256));
        }
        return changed;
    }

    private static byte[] ofWords(byte[] seed, List<String> syntax, RandomGenerator random) {
        // Latin-1 gives every byte back as it was.
        String text = new String(seed, StandardCharsets.ISO_8859_1);
        List<MatchResult> words = WORD.matcher(text).results().toList();
        if (words.isEmpty() || random.nextInt(5) == 0) {
            return ofLines(text, random).getBytes(StandardCharsets.ISO_8859_1);
        }
        MatchResult word = anyOf(words, random);
        String replacement = switch (random.nextInt(5)) {
            case 0 -> anyOf(words, random).group();
            case 1 -> asBytes(anyOf(AWKWARD_WORDS, random));
            case 2 -> anyOf(syntax, random);
            case 3 -> anyOf(syntax, random) + word.group();
            default -> word.group() + anyOf(syntax, random).repeat(random.nextInt(20) == 0 ? 2000 : 1);
        };
        return (text.substring(0, word.start()) + replacement + text.substring(word.end()))
                .getBytes(StandardCharsets.ISO_8859_1);
    }

    private static String ofLines(String text, RandomGenerator random) {
        List<String> lines = new ArrayList<>(List.of(text.split("\n", -1)));
        int at = random.nextInt(lines.size());
        String line = random.nextBoolean() ? lines.remove(at) : lines.get(at);
        if (random.nextBoolean()) {
            lines.add(random.nextInt(lines.size() + 1), line);
        }
        return String.join("\n", lines);
    }

    private static String asBytes(String text) {
        return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    }
}
