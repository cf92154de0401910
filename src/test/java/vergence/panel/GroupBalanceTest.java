package vergence.panel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import vergence.panel.Roster.GroupCount;

class GroupBalanceTest {
    @Property(seed = "1")
    void fillsEveryGroupBeforeItOverfillsAny(
            @ForAll @Size(min = 1, max = 5) List<@IntRange(min = 1, max = 30) Integer> targets) {
        List<GroupCount> groups = new ArrayList<>();
        targets.forEach(target -> groups.add(new GroupCount(String.valueOf(groups.size()), target, 0, 0, 0)));

        for (int left = targets.stream().mapToInt(Integer::intValue).sum(); left > 0; left--) {
            int chosen = Integer.parseInt(GroupBalance.neediest(groups));
            GroupCount was = groups.get(chosen);
            groups.set(chosen, new GroupCount(was.group(), was.target(), was.started() + 1, was.active() + 1, 0));
        }

        assertThat(groups).extracting(GroupCount::started).isEqualTo(targets);
    }

    @Example
    void doesNotCountThoseWhoLeft() {
        assertThat(GroupBalance.neediest(List.of(new GroupCount("A", 15, 5, 1, 4), new GroupCount("B", 15, 12, 0, 4))))
                .isEqualTo("B");
    }
}
