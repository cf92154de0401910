package vergence.dataset;

/** How a table holds its ratings. */
public enum Layout {
    /** A row for each rating, or for each trial with a column for each scale. */
    LONG,
    /** A row for each stimulus and a column for each rater. */
    WIDE,
    /** A row for each rater and a column for each stimulus. */
    TRANSPOSED
}
