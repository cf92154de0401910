package vergence.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes the charts and tables of sections that belong to no report, as a command's are. */
public final class SectionFolder {
    private SectionFolder() {}

    public static void write(List<Section> sections, Marks marks, Path folder) throws IOException {
        Files.createDirectories(folder);
        for (Chart chart : Section.all(Chart.class, sections)) {
            Files.writeString(folder.resolve(chart.name() + ".svg"), chart.svg());
        }
        for (Table table : Section.all(Table.class, sections)) {
            for (TableFormat format : TableFormat.values()) {
                try (var out = Files.newBufferedWriter(folder.resolve(table.name() + "." + format.extension))) {
                    format.write(table, marks, out);
                }
            }
        }
    }
}
