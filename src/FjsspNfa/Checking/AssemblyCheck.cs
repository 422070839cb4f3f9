using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>A job starts after its parts.</summary>
internal static class AssemblyCheck
{
    /// <param name="findings">Receives the violations.</param>
    /// <param name="instance">The instance.</param>
    /// <param name="jobEnds">By job: the entries of its first and its last operation.</param>
    public static void Check(Findings findings, Instance instance, (Activity? First, Activity? Last)[] jobEnds)
    {
        foreach (var (job, parts) in Assemblies.PartsOf(instance).Index())
        {
            foreach (int part in parts)
            {
                if (jobEnds[job].First is { IsFixed: false } first && jobEnds[part].Last is { } last)
                {
                    WaitCheck.Check(findings, last, instance.Jobs[part].Operations[^1].Wait, first, ViolationKind.Assembly);
                }
            }
        }
    }
}
