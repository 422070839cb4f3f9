using System.Security.Cryptography;
using FjsspNfa.Formats;
using FjsspNfa.Formats.Files;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;
using FjsspNfa.Studies.Generation;

namespace FjsspNfa.Studies.Running;

/// <summary>The files of a study: finds them, names them apart, and reads them as the settings ask.</summary>
internal sealed class InstanceCatalog
{
    private readonly StudySettings settings;
    private readonly ReadOptions reading;
    private readonly Dictionary<string, string> pathsByKey = [];

    /// <param name="paths">Files, and folders to search.</param>
    /// <param name="skipped">Files and folders that are not instances, such as the study itself.</param>
    /// <param name="known">The instances of an earlier start.</param>
    /// <param name="settings">The study's settings.</param>
    /// <param name="reading">How to read.</param>
    public InstanceCatalog(IEnumerable<string> paths, IReadOnlyList<string> skipped, IReadOnlyList<StudyInstance> known, StudySettings settings, ReadOptions reading)
    {
        (this.settings, this.reading) = (settings, reading);
        string[] files = [.. paths.SelectMany(path => FilesIn(path, skipped)).Select(Path.GetFullPath).Distinct()];
        var namings = files.SelectMany(file => Names(file).Distinct()).CountBy(name => name, StringComparer.OrdinalIgnoreCase).ToDictionary(StringComparer.OrdinalIgnoreCase);
        string suffix = settings.MaintenancePattern is null ? "" : "-pm";
        Instances = files.Length > 0
            ? [.. files.Select(file => Describe(file, (Names(file).FirstOrDefault(name => namings[name] == 1) ?? Names(file).Last()) + suffix, known))]
            : throw new InputException("No instance files were found.");
    }

    public IReadOnlyList<StudyInstance> Instances { get; }

    public Instance Read(string key) => ReadFile(pathsByKey[key]);

    private static IEnumerable<string> FilesIn(string path, IReadOnlyList<string> skipped)
    {
        static bool IsAbout(string name) => name.EndsWith(".md", StringComparison.OrdinalIgnoreCase)
            || Path.GetFileNameWithoutExtension(name).ToUpperInvariant()
                is "README" or "LICENSE" or "LICENCE" or "BKS" or "BEST-KNOWN" or ['~', '$', ..];
        if (!Directory.Exists(path))
        {
            return File.Exists(path) ? [path] : throw new InputException(Words.Printable(path), "there is no such file or folder.");
        }

        var entries = Directory.EnumerateFileSystemEntries(path, "*", new EnumerationOptions())
            .Where(entry => !IsAbout(Path.GetFileName(entry)) && !skipped.Any(other => AtomicFile.RealPath(other) == AtomicFile.RealPath(entry)))
            .Where(entry => !File.Exists(Path.Combine(entry, "study.json")));
        return LookAlikes.InNaturalOrder(entries).SelectMany(entry => FilesIn(entry, skipped));
    }

    /// <summary>Ever longer ends of the path: mk01, then Brandimarte1993/mk01, and so on; then the same with the extension.</summary>
    private static IEnumerable<string> Names(string file) =>
        from path in new[] { Path.ChangeExtension(file, null), file }
        let parts = path[Path.GetPathRoot(path)!.Length..].Split(Path.DirectorySeparatorChar)
        from count in Enumerable.Range(1, parts.Length)
        select string.Join('/', parts[^count..]);

    /// <summary>Without labels, which one release reads from a table and an earlier one did not.</summary>
    private static string Fingerprint(Instance instance)
    {
        using var json = new MemoryStream();
        InstanceFile.WriteTo(json, instance.WithoutLabels() with { Name = null });
        return Convert.ToHexStringLower(SHA256.HashData(json.ToArray()));
    }

    private Instance ReadFile(string path)
    {
        var instance = InstanceFile.Read(path, reading);
        return settings.MaintenancePattern is null ? instance : StaggeredMaintenance.AddTo(instance);
    }

    private StudyInstance Describe(string file, string key, IReadOnlyList<StudyInstance> known)
    {
        var entry = new StudyInstance { Key = key, Origin = $"{Path.GetFileName(Path.GetDirectoryName(file))}/{Path.GetFileNameWithoutExtension(file)}" };
        try
        {
            var instance = ReadFile(file);
            bool isPlain = (Rules.OrderTerms | Rules.Assemblies | Rules.Resources).MissedIn(instance) is []
                && instance.Jobs.All(job => job.Release == 0)
                && instance.WeightsOr(settings.Weights) == Weights.MakespanOnly;
            entry = entry with { Sha256 = Fingerprint(instance), IsPlain = isPlain };
        }
        catch (InputException unreadable)
        {
            entry = entry with { Error = unreadable.Message };
        }

        // More files can make a key longer, and fewer can make it shorter; its runs must still be found.
        var earlier = known.FirstOrDefault(other => other.Origin == entry.Origin && other.Sha256 == entry.Sha256 && !pathsByKey.ContainsKey(other.Key));
        entry = known.Any(other => other.Key == key && other.Origin == entry.Origin) ? entry : entry with { Key = earlier?.Key ?? key };
        pathsByKey[entry.Key] = file;
        return entry;
    }
}
