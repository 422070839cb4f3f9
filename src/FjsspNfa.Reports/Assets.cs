namespace FjsspNfa.Reports;

/// <summary>The templates, styles and script in the Assets folder, which are built into the assembly.</summary>
internal static class Assets
{
    public static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Assets).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
