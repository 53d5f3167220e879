package dev.adws.samples.heat

import dev.adws.samples.BoundedSpec
import dev.adws.samples.adws
import io.kotest.engine.spec.tempdir
import io.kotest.matchers.file.shouldNotExist
import io.kotest.matchers.maps.shouldContainAll
import io.kotest.matchers.shouldBe
import java.awt.image.BufferedImage
import java.awt.image.DataBuffer
import java.awt.image.IndexColorModel
import java.io.File
import java.nio.ByteBuffer
import java.util.zip.CRC32
import javax.imageio.ImageIO
import javax.imageio.ImageTypeSpecifier
import kotlin.random.Random

class PictureFilesTest : BoundedSpec({
    val folder = tempdir()
    val output = File(folder, "the result.png")

    // Enough that a test would time out if the run began before the refusal.
    val endless = arrayOf<Any>("--steps", Int.MAX_VALUE)

    fun save(image: BufferedImage, format: String = "png") = File(folder, "input.$format").also {
        ImageIO.write(image, format, it) shouldBe true
    }

    fun BufferedImage.holding(vararg samples: Int) = apply { raster.setPixels(0, 0, width, height, samples) }

    fun noise(width: Int, height: Int) = BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY)
        .holding(*Random(1).run { IntArray(width * height) { nextInt(256) } })

    fun greysAfter(steps: Int, image: BufferedImage): List<Int> {
        adws("heat2d", "--input", save(image), "--image", output, "--steps", steps, "--verify").succeeded()
            .shouldContainAll(mapOf("width" to "${image.width}", "height" to "${image.height}"))
        return ImageIO.read(output).raster.getPixels(0, 0, image.width, image.height, null as IntArray?).toList()
    }

    fun row(type: Int, width: Int) = BufferedImage(width, 1, type)

    val palette = IndexColorModel(2, 3, intArrayOf(0xff00ff00.toInt(), 0xff404040.toInt(), 0), 0, true, -1, 0)
    val greyWithAlpha = ImageTypeSpecifier.createGrayscale(8, DataBuffer.TYPE_BYTE, false, false)
    val kinds = mapOf(
        "8-bit grey" to (row(BufferedImage.TYPE_BYTE_GRAY, 256).holding(*IntArray(256) { it }) to (0..255).toList()),
        "16-bit grey" to (row(BufferedImage.TYPE_USHORT_GRAY, 3).holding(0, 64 * 257, 65535) to listOf(0, 64, 255)),
        "1-bit" to (row(BufferedImage.TYPE_BYTE_BINARY, 2).holding(1, 0) to listOf(255, 0)),
        "RGB" to (row(BufferedImage.TYPE_INT_RGB, 2).holding(255, 0, 0, 0, 0, 255) to listOf(76, 29)),
        "RGB with alpha" to (row(BufferedImage.TYPE_INT_ARGB, 2).holding(0, 0, 0, 0, 0, 0, 0, 51) to listOf(255, 204)),
        "grey with alpha" to (greyWithAlpha.createBufferedImage(2, 1).holding(64, 255, 0, 51) to listOf(64, 204)),
        "palette" to
            (BufferedImage(3, 1, BufferedImage.TYPE_BYTE_BINARY, palette).holding(0, 1, 2) to listOf(150, 64, 255)),
    )
    for ((kind, example) in kinds) {
        test("a $kind PNG keeps its brightness") { greysAfter(0, example.first) shouldBe example.second }
    }

    test("a hot pixel spreads to its neighbours, along a row or a column") {
        for ((width, height) in listOf(5 to 1, 1 to 5)) {
            val spot = BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY).holding(0, 0, 250, 0, 0)
            greysAfter(1, spot) shouldBe listOf(0, 50, 150, 50, 0)
        }
    }

    test("a single pixel stays as it is") {
        greysAfter(100, row(BufferedImage.TYPE_BYTE_GRAY, 1).holding(77)) shouldBe listOf(77)
    }

    for (format in listOf("png", "jpg", "bmp", "tiff")) {
        test("a $format file is read whole, and refused when cut short") {
            val file = save(noise(90, 70), format)
            adws("heat2d", "--input", file, "--steps", 1).succeeded()["width"] shouldBe "90"
            val bytes = file.readBytes()
            for (length in listOf(20, bytes.size / 2)) {
                file.writeBytes(bytes.copyOf(length))
                adws("heat2d", "--input", file).shouldFail(1, file.path, "cut short")
            }
        }
    }

    test("what is not a picture is refused") {
        val file = File(folder, "text.png")
        adws("heat2d", "--input", file).shouldFail(1, file.path, "no such file")
        for (text in listOf("", "not a picture")) {
            file.writeText(text)
            adws("heat2d", "--input", file).shouldFail(1, file.path, "not a PNG")
        }
        adws("heat2d", "--input", folder).shouldFail(1, folder.path, "directory")
    }

    test("a picture that declares a size too large is refused before it is decoded") {
        val file = save(noise(1, 1))
        val png = ByteBuffer.wrap(file.readBytes()).putInt(16, 30_000).putInt(20, 20_000)
        png.putInt(29, CRC32().apply { update(png.array(), 12, 17) }.value.toInt())
        file.writeBytes(png.array())
        adws("heat2d", "--input", file).shouldFail(1, "30000 x 20000", "needs about")
    }

    test("an output that cannot be written is refused before the run") {
        for (file in listOf(File(folder, "missing/out.png"), folder, File(folder, "out.jpg"))) {
            adws("heat2d", "--image", file, *endless).shouldFail(1, "cannot write ${file.path}")
        }
    }

    test("a refused run neither creates nor changes the output") {
        val file = File(folder, "kept.png")
        val missing = File(folder, "missing.png")
        adws("heat2d", "--image", file, "--input", missing).shouldFail(1, missing.path)
        file.shouldNotExist()
        file.writeText("precious")
        adws("heat2d", "--image", file, "--input", missing).shouldFail(1, missing.path)
        file.readText() shouldBe "precious"
    }
})
