package vergence.panel;

import java.util.Comparator;
import java.util.List;

/** Chooses a newcomer's group. */
final class GroupBalance {
    private GroupBalance() {}

    /**
     * The group that is furthest from its target, counting those who finished and those still at work. Abandoned
     * sessions only break ties. Those at work must count, or a crowd arriving at once would all join one group.
     */
    static String neediest(List<Roster.GroupCount> groups) {
        return groups.stream()
                .min(Comparator.comparingDouble((Roster.GroupCount group) ->
                                (group.finished() + group.active()) / (double) group.target())
                        .thenComparingInt(Roster.GroupCount::started))
                .orElseThrow()
                .group();
    }
}
