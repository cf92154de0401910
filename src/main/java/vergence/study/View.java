package vergence.study;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

/** One eye of a source, encoded one way. It changes only if its file is damaged, and comes out otherwise when encoded again. */
@Entity
@Table(name = "encoded_view")
public class View extends PanacheEntityBase {
    @Id
    public String recipe;

    /** The MP4's id in the media store, which is its SHA-256. Stimuli share views, so no participant may see it. */
    public String media;

    public long bytes;
    public int width;
    public int height;
    public int frames;
    public double frameRate;

    /** What the encoder was told, for the dataset. */
    public String settings;

    /** "encoded" here, or supplied by the researcher and then "untouched" or "converted". */
    public String origin;

    /** Of the luma, in dB, against the scaled source. */
    public double psnr;

    /** The JSON that the player needs to find each frame in the MP4. */
    public String frameIndex;

    public Instant createdAt;

    public double seconds() {
        return frames / frameRate;
    }
}
