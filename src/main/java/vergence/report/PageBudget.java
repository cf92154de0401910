package vergence.report;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Keeps a page of results light, whatever the study's size. What stands open is served first, and then the smallest of
 * what is folded away. A chart that does not fit is fetched when it is looked at, and a table shows its first few rows.
 */
final class PageBudget {
    private static final long CHART_BYTES = 1_000_000;
    private static final long TABLE_BYTES = 500_000;
    private static final int BYTES_AROUND_A_CELL = 28;
    private static final int FEWEST_ROWS = 5;

    private record Claim(Block block, boolean folded, long bytes) {}

    /** By identity, since comparing two tables would work out all their rows. */
    private final IdentityHashMap<Block, Claim> unmet = new IdentityHashMap<>();

    /** With no sections, everything fits. */
    PageBudget(List<Section> sections) {
        List<Claim> claims = new ArrayList<>();
        sections.forEach(section -> gather(section.blocks(), false, claims));
        claims.sort(Comparator.comparing(Claim::folded).thenComparingLong(Claim::bytes));
        meet(claims, Chart.class, CHART_BYTES);
        meet(claims, Table.class, TABLE_BYTES);
    }

    private static void gather(List<? extends Block> blocks, boolean folded, List<Claim> claims) {
        for (Block block : blocks) {
            if (block instanceof Block.Fold fold) {
                gather(fold.blocks(), folded || !fold.open(), claims);
            } else if (block instanceof Block.Row row) {
                gather(row.blocks(), folded, claims);
            } else if (block instanceof Chart chart) {
                claims.add(new Claim(chart, folded, bytes(chart.svg())));
            } else if (block instanceof Table table) {
                claims.add(new Claim(table, folded, bytes(table)));
            }
        }
    }

    private static long bytes(Table table) {
        long bytes = 0;
        for (int row = 0; row < Math.min(table.shown(), table.rows().size()) && bytes <= TABLE_BYTES; row++) {
            for (Table.Cell cell : table.rows().get(row)) {
                bytes += BYTES_AROUND_A_CELL + bytes(cell.text());
            }
        }
        return bytes;
    }

    private static int bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8).length;
    }

    private void meet(List<Claim> claims, Class<? extends Block> kind, long budget) {
        long left = budget;
        for (Claim claim : claims) {
            if (kind.isInstance(claim.block) && claim.bytes <= left) {
                left -= claim.bytes;
            } else if (kind.isInstance(claim.block)) {
                unmet.put(claim.block, claim);
            }
        }
    }

    boolean fits(Chart chart) {
        return !unmet.containsKey(chart);
    }

    /** Opening a fold must not fetch a dozen charts at once, since the server works out the results for each. */
    boolean waitsForAClick(Chart chart) {
        Claim claim = unmet.get(chart);
        return claim != null && claim.folded;
    }

    int rowsOf(Table table) {
        return Math.min(
                table.rows().size(),
                Math.min(table.shown(), unmet.containsKey(table) ? FEWEST_ROWS : Integer.MAX_VALUE));
    }
}
