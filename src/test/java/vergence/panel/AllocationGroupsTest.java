package vergence.panel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import vergence.panel.AllocationGroups.Filling;

class AllocationGroupsTest {
    @Property(seed = "1")
    void fillsEveryGroupBeforeItOverfillsAny(
            @ForAll @Size(min = 1, max = 5) List<@IntRange(min = 1, max = 30) Integer> targets) {
        int[] members = new int[targets.size()];

        for (int left = targets.stream().mapToInt(Integer::intValue).sum(); left > 0; left--) {
            List<Filling> groups = new ArrayList<>();
            for (int i = 0; i < members.length; i++) {
                groups.add(new Filling(String.valueOf(i), targets.get(i), members[i], members[i]));
            }
            members[Integer.parseInt(AllocationGroups.neediest(groups).orElseThrow())]++;
        }

        assertThat(members).containsExactly(targets.toArray(Integer[]::new));
    }

    @Property(seed = "1")
    void keepsTwoGroupsAlikeInSizeAndInEachStratum(@ForAll List<@IntRange(max = 2) Integer> arrivals) {
        int[] members = new int[2];
        int[][] alike = new int[3][2];

        for (int stratum : arrivals) {
            int chosen = Integer.parseInt(AllocationGroups.neediest(List.of(
                            new Filling("0", 15, members[0], alike[stratum][0]),
                            new Filling("1", 15, members[1], alike[stratum][1])))
                    .orElseThrow());
            members[chosen]++;
            alike[stratum][chosen]++;

            assertThat(Math.abs(members[0] - members[1])).isLessThanOrEqualTo(2);
            assertThat(Math.abs(alike[stratum][0] - alike[stratum][1])).isLessThanOrEqualTo(1);
        }
    }
}
