using FjsspNfa.Model;

namespace FjsspNfa.Formats.Files;

/// <summary>A file's bytes, read within the size limit, and its name for messages.</summary>
internal sealed record InputFile(string Name, ArraySegment<byte> Bytes)
{
    public bool IsWorkbook => Bytes.AsSpan().StartsWith("PK\u0003\u0004"u8);

    public static InputFile Read(string path)
    {
        string name = Words.Printable(path);
        try
        {
            // A planner's file is often still open in Excel.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return Read(stream, name);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                name,
                Directory.Exists(path) ? "this is a folder, not a file."
                : failure is FileNotFoundException or DirectoryNotFoundException or ArgumentException ? "there is no such file."
                : $"it cannot be read. {Words.Printable(failure.Message)}");
        }
    }

    public static InputFile Read(Stream stream, string name)
    {
        long announced = stream.CanSeek ? stream.Length - stream.Position : 0;
        Limits.FileBytes.Enforce(announced, name);

        // Chunks are joined only once the size is known, so refusing an endless stream costs no more than the limit.
        List<ArraySegment<byte>> chunks = [];
        long total = 0;
        while (chunks.Count == 0 || chunks[^1].Count == chunks[^1].Array!.Length)
        {
            var chunk = new byte[chunks.Count == 0 ? Math.Max(announced + 1, 1 << 12) : 1 << 20];
            chunks.Add(new ArraySegment<byte>(chunk, 0, stream.ReadAtLeast(chunk, chunk.Length, throwOnEndOfStream: false)));
            Limits.FileBytes.Enforce(total += chunks[^1].Count, name);
        }

        return new InputFile(name, chunks.Count == 1 ? chunks[0] : Join(chunks, (int)total));
    }

    public MemoryStream Open() => new(Bytes.Array!, Bytes.Offset, Bytes.Count, writable: false);

    public string PlaceOfLine(long line) => $"{Name}, line {line}";

    public string PlaceOfByte(long offset) => PlaceOfLine(Bytes.AsSpan(0, (int)offset).Count((byte)'\n') + 1);

    private static byte[] Join(List<ArraySegment<byte>> chunks, int total)
    {
        using var joined = new MemoryStream(total);
        chunks.ForEach(chunk => joined.Write(chunk));
        return joined.GetBuffer();
    }
}
