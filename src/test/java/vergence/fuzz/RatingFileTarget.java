package vergence.fuzz;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import vergence.dataset.RatingFile;
import vergence.dataset.RatingFileException;
import vergence.dataset.ReadOptions;

/** A rating file is read, or refused with a {@link RatingFileException}. The ratings are invented. */
public final class RatingFileTarget implements FuzzTarget {
    private static final List<String> SYNTAX = List.of(
            ",",
            ";",
            "\t",
            "\"",
            "\"\"",
            "'",
            "\n",
            "\r",
            "#",
            "=",
            "sep=;\n",
            "[",
            "]",
            "{",
            "}",
            "[]",
            "{}",
            ":",
            "<",
            ">",
            "&",
            "XFD1048576",
            "score",
            "mos");

    private static final String LONG = """
            rater,group,stimulus,source,condition,is_reference,scale,score,usable
            a,A,s_ref,s,ref,true,Q,5,true
            a,A,s_low,s,low,false,Q,2,true
            b,A,s_ref,s,ref,true,Q,4,true
            b,A,"s_low",s,low,false,Q,1.5,false
            """;

    private static final String WIDE = "Title\n\nvideo;user1;user2;user3\nx.mp4;1,5;2;3\ny.mp4;4;;5\nz.mp4;2;2;1\n";

    private static final String SUREAL = """
            {"dataset_name": "d", "ref_score": 5,
             "ref_videos": [{"content_id": 0, "content_name": "s", "path": "s.yuv"}],
             "dis_videos": [{"content_id": 0, "asset_id": 0, "path": "s.yuv", "os": {"a": 5, "b": [4, 5]}},
                            {"content_id": 0, "asset_id": 1, "path": "low.yuv", "os": {"a": 1, "b": 2}}]}
            """;

    private static final String ANALYSIS = """
            {"version": 1, "title": "T", "simulated": true,
             "scales": [{"name": "Q", "method": "dmos", "screen": "none", "top": 5}],
             "regressions": [], "source_order": ["s"], "condition_order": ["ref", "low"]}
            """;

    @Override
    public List<byte[]> seeds(Path folder) throws IOException {
        return List.of(
                LONG.getBytes(StandardCharsets.UTF_8),
                WIDE.getBytes(StandardCharsets.UTF_8),
                LONG.replace(',', '\t').getBytes(StandardCharsets.UTF_16),
                SUREAL.getBytes(StandardCharsets.UTF_8),
                zip(new TreeMap<>(Map.of(
                        "ratings.csv", LONG.getBytes(StandardCharsets.UTF_8),
                        "analysis.json", ANALYSIS.getBytes(StandardCharsets.UTF_8)))),
                workbook());
    }

    /** Damage to a zip's own bytes seldom gets past its checksums, so most changes are made inside one. */
    @Override
    public byte[] mutate(byte[] seed, RandomGenerator random) throws IOException {
        if (seed[0] != 'P' || seed[1] != 'K') {
            return Mutations.ofText(seed, SYNTAX, random);
        }
        if (random.nextInt(3) == 0) {
            return Mutations.ofBytes(seed, random);
        }
        Map<String, byte[]> entries = unzip(seed);
        entries.compute(
                Mutations.anyOf(new ArrayList<>(entries.keySet()), random),
                (name, content) -> random.nextInt(30) == 0 ? null : Mutations.ofText(content, SYNTAX, random));
        return zip(entries);
    }

    @Override
    public boolean accepts(Path file) throws IOException {
        try {
            RatingFile.read(file, "input", ReadOptions.NONE);
            return true;
        } catch (RatingFileException refusal) {
            return false;
        }
    }

    private static byte[] workbook() throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var workbook = new Workbook(bytes, "Fuzz", "1.0")) {
            Worksheet sheet = workbook.newWorksheet("Ratings");
            for (int row = 0; row < 4; row++) {
                sheet.value(row, 0, row == 0 ? "video" : "clip" + row);
                for (int column = 1; column < 4; column++) {
                    if (row == 0) {
                        sheet.value(row, column, "user" + column);
                    } else {
                        sheet.value(row, column, 1 + (row * column) % 5);
                    }
                }
            }
        }
        // The properties hold the time of writing, which would change the inputs from run to run.
        Map<String, byte[]> entries = unzip(bytes.toByteArray());
        entries.keySet().removeIf(name -> name.startsWith("docProps/"));
        return zip(entries);
    }

    private static Map<String, byte[]> unzip(byte[] archive) throws IOException {
        Map<String, byte[]> entries = new TreeMap<>();
        try (var zip = new ZipArchiveInputStream(new ByteArrayInputStream(archive))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                entries.put(entry.getName(), zip.readAllBytes());
            }
        }
        return entries;
    }

    static byte[] zip(Map<String, byte[]> entries) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> file : entries.entrySet()) {
                ZipEntry entry = new ZipEntry(file.getKey());
                entry.setTimeLocal(LocalDateTime.of(2020, 1, 1, 0, 0));
                zip.putNextEntry(entry);
                zip.write(file.getValue());
            }
        }
        return bytes.toByteArray();
    }
}
