package vergence.panel;

/**
 * What laying out a session needs to know of a stimulus.
 *
 * @param referenceId the stimulus that it is judged against; its own id if it is a reference or has none
 * @param psnr the mean of its views'
 */
record CatalogueEntry(
        long id,
        String source,
        String condition,
        long referenceId,
        boolean training,
        boolean flat,
        double psnr,
        double seconds) {}
