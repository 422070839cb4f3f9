using System.Text.Json;
using System.Text.Json.Serialization;
using FjsspNfa.Formats;
using FjsspNfa.Formats.Files;
using FjsspNfa.Model;

namespace FjsspNfa.Studies.Running;

/// <summary>A study on disk. Each run has a file of its own, so shards need no coordination and a kill loses one run at most.</summary>
internal sealed class StudyFolder(string root)
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        NewLine = "\n",
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    public string Root => root;

    private string ManifestPath => PathOf("study.json");

    public string PathOf(string name) => Path.Combine(root, name);

    public Manifest ReadManifest()
    {
        var file = File.Exists(ManifestPath) ? InputFile.Read(ManifestPath) : throw new InputException(Words.Printable(root), "this is not a study: it has no study.json.");
        try
        {
            return JsonSerializer.Deserialize<Manifest>(file.Bytes, Json) is { SchemaVersion: 1 } manifest
                ? manifest
                : throw new InputException(file.Name, "this release reads studies of schemaVersion 1.");
        }
        catch (JsonException failure)
        {
            throw new InputException(file.PlaceOfLine((failure.LineNumber ?? 0) + 1), $"the study's plan is damaged. {Words.Printable(failure.Message)}");
        }
    }

    /// <summary>Records the plan, or adds it to the one that is there. Refuses to mix runs that are not comparable.</summary>
    public void Join(Manifest wanted)
    {
        if (!File.Exists(ManifestPath))
        {
            try
            {
                Directory.CreateDirectory(root);
                Save(wanted, overwrite: false);
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                throw new InputException(Words.Printable(root), $"the folder cannot be made. {Words.Printable(failure.Message)}");
            }
            catch (InputException) when (File.Exists(ManifestPath))
            {
                // Another shard was first, and its plan is compared with ours below.
            }
        }

        var stored = ReadManifest();
        RequireSameSettings(stored.Settings, wanted.Settings);
        Save(
            stored with
            {
                Methods = [.. stored.Methods.Union(wanted.Methods)],
                Seeds = Math.Max(stored.Seeds, wanted.Seeds),
                Instances = Merge(stored.Instances, wanted.Instances),
                Launches = [.. stored.Launches.Union(wanted.Launches)],
            },
            overwrite: true);
    }

    /// <summary>The instances of an earlier start, so that they can keep their keys.</summary>
    public IReadOnlyList<StudyInstance> KnownInstances() => File.Exists(ManifestPath) ? ReadManifest().Instances : [];

    public bool IsDone(RunId run) => Load(run).Result is not null;

    /// <summary>A run that has not happened has neither a result nor an error.</summary>
    public (Result? Result, string? Error) Load(RunId run)
    {
        try
        {
            return File.Exists(ResultPath(run)) ? (ResultFile.Read(ResultPath(run)), null)
                : (null, File.Exists(ErrorPath(run)) ? File.ReadAllText(ErrorPath(run)) : null);
        }
        catch (InputException damaged)
        {
            return (null, damaged.Message);
        }
    }

    public void SaveResult(RunId run, Result result)
    {
        AtomicFile.Write(InNewFolder(ResultPath(run)), stream => ResultFile.WriteTo(stream, result));
        File.Delete(ErrorPath(run));
    }

    public void SaveError(RunId run, string message) => AtomicFile.WriteText(InNewFolder(ErrorPath(run)), message);

    private static string InNewFolder(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return path;
    }

    private void Save(Manifest manifest, bool overwrite) => AtomicFile.Write(ManifestPath, stream => JsonSerializer.Serialize(stream, manifest, Json), overwrite);

    private string ResultPath(RunId run) => Path.Combine(root, "runs", run.Instance, $"{run.Method.Replace(':', '-')}.{run.Seed}.json");

    private string ErrorPath(RunId run) => Path.ChangeExtension(ResultPath(run), ".error.txt");

    private void RequireSameSettings(StudySettings stored, StudySettings wanted)
    {
        var before = JsonSerializer.SerializeToElement(stored, Json);
        foreach (var setting in JsonSerializer.SerializeToElement(wanted, Json).EnumerateObject())
        {
            if (before.GetProperty(setting.Name) is var old && !JsonElement.DeepEquals(old, setting.Value))
            {
                throw Mixing($"its setting {setting.Name} is {JsonSerializer.Serialize(old)}, not {JsonSerializer.Serialize(setting.Value)}");
            }
        }
    }

    private List<StudyInstance> Merge(IReadOnlyList<StudyInstance> stored, IReadOnlyList<StudyInstance> wanted)
    {
        var merged = new OrderedDictionary<string, StudyInstance>(stored.Select(instance => KeyValuePair.Create(instance.Key, instance)));
        foreach (var instance in wanted)
        {
            var old = merged.GetValueOrDefault(instance.Key);
            merged[instance.Key] = old?.Sha256 is null || old.Sha256 == instance.Sha256
                ? instance with { BestKnown = instance.BestKnown ?? old?.BestKnown }
                : throw Mixing($"the contents of {Words.Quote(instance.Key)} differ from those that its runs solved");
        }

        return [.. merged.Values];
    }

    private InputException Mixing(string difference) =>
        new(Words.Printable(root), $"this study cannot take these runs, because {difference}. Use another --output folder.");
}
