package vergence.dataset;

import java.util.Arrays;

/**
 * Numbers texts from zero. It is looked up once for each rating, and a HashMap's scattered nodes and strings fall out
 * of the processor's cache at a few thousand names; these arrays stay in it.
 */
final class TextIndex {
    /** A text's number plus one, at or after the place that its hash gives; zero where free. */
    private int[] slots = new int[64];

    private int[] starts = new int[64];
    private char[] letters = new char[1024];
    private int size;

    /** The next free number, if the text is new. */
    int numberOf(String text) {
        // Written behind the known texts, where it stays if it is new.
        int start = starts[size];
        int end = start + text.length();
        if (end > letters.length) {
            letters = Arrays.copyOf(letters, 2 * end);
        }
        text.getChars(0, text.length(), letters, start);
        int slot = slotOf(start, end);
        if (slots[slot] > 0) {
            return slots[slot] - 1;
        }
        slots[slot] = ++size;
        starts[size] = end;
        if (2 * size > slots.length) {
            starts = Arrays.copyOf(starts, 2 * slots.length);
            slots = new int[2 * slots.length];
            for (int number = 0; number < size; number++) {
                slots[slotOf(starts[number], starts[number + 1])] = number + 1;
            }
        }
        return size - 1;
    }

    /** The slot that holds these letters, or else the free one that should. */
    private int slotOf(int start, int end) {
        int hash = 0;
        for (int i = start; i < end; i++) {
            hash = (hash + letters[i]) * 0x9E3779B1;
        }
        int mask = slots.length - 1;
        int slot = (hash ^ hash >>> 15) & mask;
        while (slots[slot] > 0
                && !Arrays.equals(letters, start, end, letters, starts[slots[slot] - 1], starts[slots[slot]])) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
