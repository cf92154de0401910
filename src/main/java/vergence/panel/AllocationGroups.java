package vergence.panel;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Chooses a newcomer's group. */
final class AllocationGroups {
    /**
     * Those at work count as members, or a crowd arriving at once would all join one group.
     *
     * @param alike the members who are in the newcomer's stratum
     */
    record Filling(String group, int target, int members, int alike) {
        double share(int people) {
            return people / (double) target;
        }
    }

    /** Matching on a stratum may put a group this many people ahead of the emptiest, and no more. */
    static final int MAX_LEAD = 2;

    private AllocationGroups() {}

    /** The group with the fewest like the newcomer, and among those the emptiest, both in proportion to its target. */
    static Optional<String> neediest(List<Filling> groups) {
        double emptiest = groups.stream()
                .mapToDouble(group -> group.share(group.members()))
                .min()
                .orElse(0);
        return groups.stream()
                .filter(group -> group.share(group.members() + 1 - MAX_LEAD) <= emptiest)
                .min(Comparator.comparingDouble((Filling group) -> group.share(group.alike()))
                        .thenComparingDouble(group -> group.share(group.members())))
                .map(Filling::group);
    }
}
