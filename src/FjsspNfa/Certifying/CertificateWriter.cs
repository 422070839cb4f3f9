using System.Buffers.Text;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using FjsspNfa.Certificates;
using FjsspNfa.Formats.Files;
using FjsspNfa.Formats.Json;
using FjsspNfa.Model;

namespace FjsspNfa.Certifying;

/// <summary>Writes a certificate's files.</summary>
internal static class CertificateWriter
{
    private const int LongestLiteral = 12;

    private static readonly JsonSerializerOptions Json = new(CertificateFolder.Json) { Converters = { new OnOneLine() } };

    public static string[] Paths(this CertificateFolder folder) =>
        [folder.Certificate, folder.Witness, folder.Formula, folder.Proof, folder.Derivation];

    /// <summary>Replaces the folder's certificate. Its other files stay.</summary>
    /// <param name="folder">Where to.</param>
    /// <param name="certificate">The claim and the argument.</param>
    /// <param name="witness">Null if there is none.</param>
    /// <param name="proofs">Files in the same folder, each with the path that it is moved to.</param>
    public static void Write(
        this CertificateFolder folder, Certificate certificate, Schedule? witness,
        params (string Scratch, string Path)[] proofs)
    {
        // The claim goes first and comes last, so that a crash never leaves it beside the evidence for another.
        Array.ForEach(folder.Paths(), File.Delete);
        Array.ForEach(proofs, proof => File.Move(proof.Scratch, proof.Path));
        if (witness is not null)
        {
            AtomicFile.Write(folder.Witness, stream =>
                JsonOutput.Write(stream, json => ScheduleJsonWriter.WriteFields(json, witness, dates: null)));
        }

        AtomicFile.WriteText(folder.Certificate, JsonSerializer.Serialize(certificate, Json) + "\n");
    }

    /// <summary>In the DIMACS format.</summary>
    public static void WriteTo(this Formula formula, string path, CancellationToken stop) =>
        WriteNumbers(path, formula.Header + "\n", formula.Literals, stop);

    /// <summary>To a file that is there. A 0 ends a line.</summary>
    public static void WriteNumbers(string path, string header, IEnumerable<int> numbers, CancellationToken stop)
    {
        using var file = new FileStream(path, FileMode.Truncate, FileAccess.Write, FileShare.Delete);
        file.Write(Encoding.ASCII.GetBytes(header));
        byte[] buffer = new byte[1 << 16];
        int filled = 0;
        foreach (int literal in numbers)
        {
            if (filled + LongestLiteral > buffer.Length)
            {
                stop.ThrowIfCancellationRequested();
                file.Write(buffer, 0, filled);
                filled = 0;
            }

            Utf8Formatter.TryFormat(literal, buffer.AsSpan(filled), out int length);
            buffer[filled + length] = (byte)(literal == 0 ? '\n' : ' ');
            filled += length + 1;
        }

        file.Write(buffer, 0, filled);
    }

    /// <summary>Or each price would have a line of its own.</summary>
    private sealed class OnOneLine : JsonConverter<int[]>
    {
        public override int[] Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, int[] value, JsonSerializerOptions options) =>
            writer.WriteRawValue(JsonSerializer.Serialize(value));
    }
}
