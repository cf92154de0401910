package vergence.report;

import java.util.List;
import java.util.Map;

/** What has been decided about a participant: for now, that the data of those who finished is usable. */
record Review(String pseudonym, String group, String status, boolean usable, boolean paid, List<String> reasons, boolean overruled, Map<String, String> answers) {}
