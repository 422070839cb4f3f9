using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using FjsspNfa.Formats;
using FjsspNfa.Model;

namespace FjsspNfa.Board.Keeping;

/// <summary>The board's files. One process has them at a time.</summary>
/// <remarks>
/// A step's file is whole before the ledger names it, and the ledger is replaced in one move. So a process that is
/// killed leaves either the old state or the new, and perhaps files that nothing names. The next one removes those.
/// </remarks>
internal sealed class StateFolder : IDisposable
{
    private const string LedgerName = "board.json", AddressName = "address.json";
    private const string ShopEntry = "shop.json", PlanEntry = "plan.json";
    private const UnixFileMode OwnFile = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private readonly string root, steps, sources;
    private readonly FileStream claim;

    public StateFolder(string path)
    {
        root = Path.GetFullPath(path);
        (steps, sources) = (Path.Combine(root, "steps"), Path.Combine(root, "sources"));
        Array.ForEach([root, steps, sources], CreateOwn);
        try
        {
            claim = new(Path.Combine(root, "board.lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException taken) when (LastAddress is { } address)
        {
            throw new RefusalException(
                $"a board is already open on this state, at {address.Url} Give --state DIR for a second one.", taken);
        }
    }

    public Address? LastAddress => Read(AddressName, StoredJson.Default.Address);

    public static string NewId() => Guid.NewGuid().ToString("N");

    public void Dispose() => claim.Dispose();

    public string SourcePath(string id) => Path.Combine(sources, id);

    public Ledger ReadLedger()
    {
        if (Read(LedgerName, StoredJson.Default.Versioned) is { Version: not Ledger.CurrentVersion })
        {
            throw Unreadable(LedgerName, "a later release has written it");
        }

        var ledger = Read(LedgerName, StoredJson.Default.Ledger) ?? Ledger.Empty;
        bool isWhole = ledger.Shown >= 0 && ledger.Shown < ledger.Scenarios.Count
            && ledger.Scenarios.TrueForAll(each => each.Done >= 0 && each.Done <= each.Steps.Count)
            && ledger.AllSteps.Select(step => step.Id).Concat(ledger.AllSources).All(IsId);
        return isWhole ? ledger : throw Unreadable(LedgerName, "it names a step or a scenario that cannot be");
    }

    public void Write(Ledger ledger) => Replace(LedgerName, ledger, StoredJson.Default.Ledger);

    public void Write(Address address) => Replace(AddressName, address, StoredJson.Default.Address);

    public void WriteStep(string id, Instance shop, Result result) => Create(StepPath(id), file =>
    {
        using var archive = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true);
        using (var entry = archive.CreateEntry(ShopEntry, CompressionLevel.Fastest).Open())
        {
            InstanceFile.WriteTo(entry, shop);
        }

        using var plan = archive.CreateEntry(PlanEntry, CompressionLevel.Fastest).Open();
        ResultFile.WriteTo(plan, result);
    });

    public (Instance Shop, Result Result) ReadStep(string id)
    {
        T Entry<T>(string name, Func<Stream, T> read)
        {
            using var archive = ZipFile.OpenRead(StepPath(id));
            using var stream = archive.GetEntry(name)?.Open() ?? throw new InvalidDataException($"It has no {name}.");
            return read(stream);
        }

        try
        {
            var result = Task.Run(() => Entry(PlanEntry, ResultFile.ReadFrom));
            return (Entry(ShopEntry, stream => InstanceFile.ReadFrom(stream)), result.GetAwaiter().GetResult());
        }
        catch (Exception failure) when (failure is IOException or InvalidDataException or InputException)
        {
            throw new RefusalException($"{StepPath(id)}: this step cannot be read. {failure.Message}", failure);
        }
    }

    /// <summary>Removes what a killed process has left half done.</summary>
    public void Tidy(Ledger ledger)
    {
        static IEnumerable<string> IdsIn(string folder) =>
            Directory.GetFileSystemEntries(folder).Select(Path.GetFileNameWithoutExtension).Where(IsId)!;
        RemoveUnused(IdsIn(steps), IdsIn(sources), ledger);
    }

    public void RemoveUnused(IEnumerable<string> stepIds, IEnumerable<string> sourceIds, Ledger ledger)
    {
        try
        {
            stepIds.Except(ledger.AllSteps.Select(step => step.Id)).Select(StepPath).ToList().ForEach(File.Delete);
            sourceIds.Except(ledger.AllSources).Select(SourcePath).Where(Directory.Exists).ToList()
                .ForEach(folder => Directory.Delete(folder, recursive: true));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Another program has one open. The next start tries again.
        }
    }

    /// <summary>It is on the disk when this returns, and only its owner can read it.</summary>
    public static void Create(string path, Action<Stream> write)
    {
        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = OwnFile;
        }

        using var file = new FileStream(path, options);
        write(file);
        file.Flush(flushToDisk: true);
    }

    private static bool IsId(string? name) => Guid.TryParseExact(name, "N", out _);

    private static void CreateOwn(string folder) => _ = OperatingSystem.IsWindows()
        ? Directory.CreateDirectory(folder)
        : Directory.CreateDirectory(folder, OwnFile | UnixFileMode.UserExecute);

    private string StepPath(string id) => Path.Combine(steps, $"{id}.zip");

    private RefusalException Unreadable(string name, string cause) =>
        new($"{Path.Combine(root, name)}: {cause}. It is left as it is. Give --state DIR to begin elsewhere.");

    private T? Read<T>(string name, JsonTypeInfo<T> type)
        where T : class
    {
        string path = Path.Combine(root, name);
        try
        {
            return File.Exists(path) ? JsonSerializer.Deserialize(File.ReadAllBytes(path), type) : null;
        }
        catch (JsonException failure)
        {
            throw Unreadable(name, $"this is not the board's state ({failure.Message.TrimEnd('.')})");
        }
    }

    private void Replace<T>(string name, T value, JsonTypeInfo<T> type)
    {
        string path = Path.Combine(root, name), next = $"{path}.next";
        Create(next, file => JsonSerializer.Serialize(file, value, type));
        File.Move(next, path, overwrite: true);
    }
}
