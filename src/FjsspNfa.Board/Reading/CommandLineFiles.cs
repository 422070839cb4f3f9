using System.Security.Cryptography;
using System.Text;
using FjsspNfa.Board.Keeping;

namespace FjsspNfa.Board.Reading;

/// <summary>Opens the files that the command line names, unless the board has opened just these before.</summary>
internal static class CommandLineFiles
{
    public static async Task Open(GivenFiles given, Desk desk)
    {
        bool isFolder = Directory.Exists(given.Shop);
        var shop = isFolder
            ? Directory.EnumerateFiles(given.Shop, "*", new EnumerationOptions()).Where(Delivery.IsTable).Order()
            : new[] { given.Shop }.AsEnumerable();
        (string? Path, Part Part)[] parts =
        [
            .. shop.Concat(given.Tables).Select(path => (path, Part.Shop)),
            (given.Plan, Part.Plan),
            (given.Recipe, Part.Recipe),
        ];
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        using var delivery = new Delivery(desk.State);
        foreach (var (path, part) in parts.Where(each => each.Path is not null))
        {
            await using var file = OpenToRead(path!);
            await using var copy = File.OpenRead(await delivery.Add(Path.GetFileName(path!), file, part));
            hash.AppendData(await SHA256.HashDataAsync(copy));
        }

        hash.AppendData(Encoding.UTF8.GetBytes(string.Join('\n', given.Flags)));
        string opened = Convert.ToHexString(hash.GetCurrentHash());
        if (opened != desk.State.Moment.Ledger.Opened)
        {
            var draft = delivery.ToDraft(hasMain: !isFolder);
            draft = draft with
            {
                Source = isFolder ? new(draft.Source.Id, new DirectoryInfo(given.Shop).Name) : draft.Source,
                Answers = [.. given.Flags.Chunk(2).Select(pair => new Answer(string.Join(' ', pair), [.. pair]))],
            };
            await desk.Open(draft, revision: null, opened);
        }
    }

    private static FileStream OpenToRead(string path)
    {
        try
        {
            // A planner's file is often still open in Excel.
            return new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception failure) when (failure is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new RefusalException($"{path}: there is no such file.", failure);
        }
    }
}
