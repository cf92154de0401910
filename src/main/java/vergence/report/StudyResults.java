package vergence.report;

import java.util.List;

/**
 * A study's results, with the sessions behind them.
 *
 * @param missing in words, what the study still lacks
 */
record StudyResults(Results results, int finishedSessions, int unfinishedSessions, List<String> missing) {}
