package vergence.study;

import java.util.List;

/**
 * The event fired in the transaction that purges a study, before it locks the study. Whoever locks other rows before a
 * study's must take those locks here.
 *
 * @param studyIds the study's and its pilots'
 */
public record StudyDeleting(List<Long> studyIds) {}
