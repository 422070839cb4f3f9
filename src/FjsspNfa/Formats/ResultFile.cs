using FjsspNfa.Formats.Files;
using FjsspNfa.Formats.Json;
using FjsspNfa.Model;

namespace FjsspNfa.Formats;

/// <summary>Reads and writes results as JSON.</summary>
public static class ResultFile
{
    /// <summary>Reads a saved result as it stands. Neither its schedule nor its bound is checked.</summary>
    /// <exception cref="InputException">The file cannot be read or is not a result.</exception>
    public static Result Read(string path) => Parse(InputFile.Read(path));

    /// <summary>The same from the rest of a stream, which stays open.</summary>
    /// <exception cref="InputException">The content is not a result.</exception>
    public static Result ReadFrom(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return Parse(InputFile.Read(stream, "The input"));
    }

    /// <summary>Writes a result to a stream, which stays open.</summary>
    public static void WriteTo(Stream stream, Result result)
    {
        ArgumentNullException.ThrowIfNull(result);
        JsonOutput.Write(stream, json => ResultJsonWriter.WriteFields(json, result));
    }

    internal static Result Parse(InputFile file) => ResultJsonReader.Read(TextDecoder.ToUtf8(file, new ReadOptions()));
}
