using FjsspNfa.Formats.Files;
using FjsspNfa.Formats.Json;
using FjsspNfa.Formats.Sheets;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats;

/// <summary>Reads schedules.</summary>
public static class ScheduleFile
{
    /// <summary>Reads a schedule from JSON, such as a saved result, or from a dispatch list in CSV. It is not checked.</summary>
    /// <exception cref="InputException">The file cannot be read or holds no schedule.</exception>
    public static Schedule Read(string path, ReadOptions? options = null) => Parse(InputFile.Read(path), options ?? new());

    internal static Schedule Parse(InputFile file, ReadOptions options)
    {
        if (file.IsWorkbook)
        {
            return DispatchReader.Read(TableFiles.Read(file, options), file.Name, options);
        }

        var text = TextDecoder.ToUtf8(file, options);
        return JsonCursor.Recognises(text)
            ? ScheduleJson.Read(text, options)
            : DispatchReader.Read([CsvFile.Read(text)], file.Name, options);
    }
}
