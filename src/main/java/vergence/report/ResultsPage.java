package vergence.report;

import java.util.List;

/**
 * What a results page shows, for a study or an uploaded file.
 *
 * @param base the address that its downloads are under
 * @param query what those addresses end with
 * @param summary which ratings were analysed
 * @param missing what a study still lacks
 * @param html the sections, escaped; empty while there is nothing to show
 */
public record ResultsPage(
        String base,
        String query,
        Choice choice,
        List<String> scales,
        String summary,
        List<String> missing,
        String html) {

    public String withVideos() {
        return (query.isEmpty() ? "?" : query + "&") + "videos=true";
    }
}
