package vergence.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import vergence.platform.Installation;
import vergence.platform.backup.MediaAudit;

@Command(
        name = "verify",
        description = "Check every media file against its checksum. The server may be running.",
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:Every file is whole.",
            "1:Some are damaged or missing. The server then encodes those that are views again.",
            "2:The installation cannot be read."
        },
        footer = "%nExample:%n  vergence verify --data-dir ~/vergence-data")
final class VerifyCommand implements Callable<Integer> {
    record DamagedJson(String sha256, String damage, List<String> uses) {}

    record AuditJson(int checked, List<DamagedJson> damaged) {}

    @Mixin
    private DataDirOption dataDir;

    @Mixin
    private OutputFormat format;

    @Override
    public Integer call() throws IOException, SQLException {
        ProgressLines progress = new ProgressLines();
        try (Installation installation = Installation.open(dataDir.path)) {
            MediaAudit audit = MediaAudit.of(installation, share -> progress.report("Checking media", share));
            LostMedia lost = LostMedia.describe(installation, audit.damaged().keySet());
            List<DamagedJson> damaged = audit.damaged().entrySet().stream()
                    .map(file -> new DamagedJson(file.getKey(), file.getValue().word(), lost.uses(file.getKey())))
                    .toList();
            System.out.println(
                    format.json()
                            ? new ObjectMapper().writeValueAsString(new AuditJson(audit.checked(), damaged))
                            : table(audit.checked(), damaged));
            lost.queueRepairs(installation);
            return damaged.isEmpty() ? 0 : 1;
        }
    }

    private static String table(int checked, List<DamagedJson> damaged) {
        if (damaged.isEmpty()) {
            return "All " + checked + " media files match their checksums.";
        }
        TextTable table = new TextTable("File", "Damage", "Used as");
        for (DamagedJson file : damaged) {
            table.add(file.sha256(), file.damage(), file.uses().get(0));
            file.uses().stream().skip(1).forEach(use -> table.add("", "", use));
        }
        return table + "\nDamaged: " + damaged.size() + " of " + checked + " media files. " + LostMedia.REMEDY;
    }
}
