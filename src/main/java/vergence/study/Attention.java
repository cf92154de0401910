package vergence.study;

/** How attention is checked while a participant rates. */
public record Attention(int repeats) {
    void check(Design design) {}
}
