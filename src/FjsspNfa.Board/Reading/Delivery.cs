using FjsspNfa.Board.Keeping;
using FjsspNfa.Formats;
using FjsspNfa.Model;

namespace FjsspNfa.Board.Reading;

/// <summary>Files on their way into the state folder. They are removed again unless the ledger names them.</summary>
internal sealed class Delivery(BoardState state) : IDisposable
{
    private const int MostFiles = 100, LongestName = 80, ChunkBytes = 1 << 16;

    private static readonly string[] TableKinds = [".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls"];

    private readonly string id = StateFolder.NewId();
    private readonly List<string> shopNames = [];
    private string? planName;

    private SourceFiles Files => new(state.Folder, new(id, ""));

    public static bool IsTable(string name) => TableKinds.Contains(Path.GetExtension(name).ToLowerInvariant());

    public void Dispose() => state.Folder.RemoveUnused([], [id], state.Moment.Ledger);

    /// <param name="name">Only a hint: the copy lies in this delivery's folder, whatever that says.</param>
    /// <param name="content">It is read to its end.</param>
    /// <param name="part">What it is.</param>
    /// <returns>The copy's path.</returns>
    public async Task<string> Add(string name, Stream content, Part part = Part.Shop)
    {
        if (shopNames.Count >= MostFiles)
        {
            throw new RefusalException($"A shop can have up to {MostFiles} files.");
        }

        string own = SafeName(name);
        string path = part switch
        {
            Part.Plan => Path.Combine(Files.PlanFolder, planName = own),
            Part.Recipe => Files.RecipePath,
            _ => Path.Combine(Files.ShopFolder, own),
        };
        shopNames.AddRange(part == Part.Shop ? [own] : []);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        await using var copy = File.Create(path);

        // One byte over the limit is enough for the reader to refuse it in its own words.
        byte[] chunk = new byte[ChunkBytes];
        while (await content.ReadAsync(chunk) is > 0 and var count)
        {
            await copy.WriteAsync(chunk.AsMemory(0, (int)Math.Min(count, InstanceFile.MostBytes + 1 - copy.Position)));
        }

        copy.Flush(flushToDisk: true);
        return path;
    }

    /// <param name="hasMain">Whether the first file is the shop, and the others add to it.</param>
    public Draft ToDraft(bool hasMain = false)
    {
        foreach (string name in shopNames.Count > 1 && !hasMain ? shopNames.FindAll(name => !IsTable(name)) : [])
        {
            SortOut(name);
        }

        string? main = hasMain || shopNames.Count == 1 ? shopNames[0] : shopNames.FindAll(name => !IsTable(name)) switch
        {
            [] when shopNames.Count > 0 => null,
            [var only] => only,
            [] => throw new RefusalException("There is no shop among these files."),
            var several => throw new RefusalException($"{Wording.List(several)} are no tables. Open one shop at a time."),
        };
        return new(new(id, Path.GetFileNameWithoutExtension(main ?? shopNames[0]), main), Answers: [], Roles: [])
        {
            Plan = planName,
            Recipe = File.Exists(Files.RecipePath) ? id : null,
        };
    }

    private static bool Reads(Func<string, object> read, string path)
    {
        try
        {
            return read(path) is not null;
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>A result or a recipe that was dropped with its shop is known by its content.</summary>
    private void SortOut(string name)
    {
        string path = Path.Combine(Files.ShopFolder, name);
        string? target = Reads(ResultFile.Read, path) ? Path.Combine(Files.PlanFolder, planName = name)
            : Reads(RecipeFile.Read, path) ? Files.RecipePath
            : null;
        if (target is not null)
        {
            Directory.CreateDirectory(Files.PlanFolder);
            File.Move(path, target, overwrite: true);
            shopNames.Remove(name);
        }
    }

    /// <summary>One that any file system takes as a plain name, and that no other file here has.</summary>
    private string SafeName(string given)
    {
        static char Plain(char letter) => char.IsControl(letter) || "<>:\"|?*".Contains(letter) ? '_' : letter;
        string name = string.Concat(given.Split('/', '\\')[^1].Select(Plain).TakeLast(LongestName)).Trim(' ', '.');
        name = name.Length == 0 ? "file" : name;
        bool isDevice = name.Split('.')[0].TrimEnd().ToUpperInvariant()
            is "CON" or "PRN" or "AUX" or "NUL" or ['C', 'O', 'M', _] or ['L', 'P', 'T', _];
        for (name = isDevice && OperatingSystem.IsWindows() ? $"_{name}" : name;
            shopNames.Contains(name, StringComparer.OrdinalIgnoreCase);)
        {
            name = $"{Path.GetFileNameWithoutExtension(name)} (2){Path.GetExtension(name)}";
        }

        return name;
    }
}

internal enum Part
{
    Shop,
    Plan,
    Recipe,
}
