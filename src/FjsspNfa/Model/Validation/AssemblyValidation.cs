namespace FjsspNfa.Model;

internal static class AssemblyValidation
{
    /// <summary>Returns each job's parts.</summary>
    public static int[][] Enforce(Validation validation)
    {
        var (instance, source) = validation;
        Limits.Parts.Enforce(instance.Jobs.Sum(job => (long)job.After.Count), source);
        int[][] parts = Assemblies.PartsOf(instance, source);
        Assemblies.InOrder(instance, parts, source);
        return parts;
    }
}
