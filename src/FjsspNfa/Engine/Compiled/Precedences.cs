namespace FjsspNfa.Engine.Compiled;

/// <summary>The waits after operations, and the assemblies. A job's parts have lower numbers than it has.</summary>
internal sealed class Precedences
{
    public Precedences(Backlog backlog, decimal tick)
    {
        var numbers = backlog.Jobs.Index().ToDictionary(job => job.Item.Position, job => job.Index);
        Parts = Array.ConvertAll(backlog.Jobs, job => Array.ConvertAll(job.Parts, part => numbers[part]));
        var wholes = Parts.SelectMany((parts, whole) => parts.Select(part => (part, whole)))
            .ToLookup(link => link.part, link => link.whole);
        Wholes = [.. Parts.Select((_, job) => wholes[job].ToArray())];
        Wait = Array.ConvertAll(backlog.Operations, operation => operation.Wait == 0 ? 0 : (int)(operation.Wait / tick));
        (HasAssemblies, HasWaits) = (wholes.Count > 0, Array.Exists(Wait, wait => wait > 0));
    }

    public bool HasAssemblies { get; }

    public bool HasWaits { get; }

    /// <summary>By job: those that it comes after.</summary>
    public int[][] Parts { get; }

    /// <summary>By job: those that come after it.</summary>
    public int[][] Wholes { get; }

    /// <summary>By operation.</summary>
    public int[] Wait { get; }
}
