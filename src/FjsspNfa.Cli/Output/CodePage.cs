using System.Text;

namespace FjsspNfa.Cli.Output;

/// <summary>A Windows console keeps its code page after a program has ended, so the one that it had is put back.</summary>
internal static class CodePage
{
    private static Encoding? earlier;

    public static void UseUtf8()
    {
        // Without these, the console's own code page would be taken for UTF-8.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        earlier = Console.OutputEncoding;
        Console.OutputEncoding = Encoding.UTF8;
    }

    public static void Restore()
    {
        if (Interlocked.Exchange(ref earlier, null) is { } encoding)
        {
            Console.OutputEncoding = encoding;
        }
    }
}
