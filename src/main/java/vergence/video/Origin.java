package vergence.video;

/** How a view's coded pictures came to be. */
public enum Origin {
    /** Vergence encoded them from a source. */
    ENCODED,
    /** They are the researcher's own, bit for bit. */
    UNTOUCHED,
    /** The researcher's own could not be delivered, so they were decoded and encoded again near-losslessly. */
    CONVERTED
}
