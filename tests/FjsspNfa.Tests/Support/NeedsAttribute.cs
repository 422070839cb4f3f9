namespace FjsspNfa.Tests.Support;

/// <summary>A test that needs another program. Without it the test is skipped, unless FJSSP_TEST_NO_SKIPS is set.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class NeedsAttribute : FactAttribute
{
    public NeedsAttribute(string program)
    {
        Program = program;
        if (Find(program) is null && Environment.GetEnvironmentVariable("FJSSP_TEST_NO_SKIPS") is null)
        {
            Skip = $"{program} is not on the PATH.";
        }
    }

    public string Program { get; }

    public static string? Find(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);
}
