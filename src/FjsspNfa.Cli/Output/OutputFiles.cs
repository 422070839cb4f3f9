using FjsspNfa.Formats;
using FjsspNfa.Model;

namespace FjsspNfa.Cli.Output;

/// <summary>Vets output paths before any work is done, and lets one failed write cost nothing else.</summary>
internal sealed class OutputFiles(IEnumerable<string> inputs, Terminal terminal)
{
    private static readonly StringComparer PathComparer = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    private readonly HashSet<string> inputPaths = new(inputs.Where(File.Exists).Select(AtomicFile.RealPath), PathComparer);
    private readonly HashSet<string> claimed = new(PathComparer);

    public bool HasFailed { get; private set; }

    public static string KindOf(string path) => Path.GetExtension(path).ToLowerInvariant();

    /// <param name="paths">The files to be written later.</param>
    /// <param name="kinds">The extensions that they may have; none means any.</param>
    public string[] Claim(string[] paths, params string[] kinds)
    {
        Array.ForEach(paths, path => ClaimOne(path, kinds));
        return paths;
    }

    public void Attempt(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception failure)
        {
            HasFailed = true;
            terminal.Tell(failure is InputException { InnerException: not null } ? $"fjssp: {failure.Message}" : $"fjssp: {path}: it cannot be written. {failure.Message}");
        }
    }

    private void ClaimOne(string path, string[] kinds)
    {
        string place = Words.Printable(path);
        if (kinds.Length > 0 && !kinds.Contains(KindOf(path)))
        {
            throw new InputException(place, $"the extension chooses the format, and here it must be {Words.List(kinds, "or")}.");
        }

        AtomicFile.Probe(path);
        if (inputPaths.Contains(AtomicFile.RealPath(path)))
        {
            throw new InputException(place, "this is an input file, and those are never overwritten. Choose another name.");
        }

        if (!claimed.Add(AtomicFile.RealPath(path)))
        {
            throw new InputException(place, "this file is named as an output twice.");
        }
    }
}
