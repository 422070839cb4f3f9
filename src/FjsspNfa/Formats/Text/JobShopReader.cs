using FjsspNfa.Model;

namespace FjsspNfa.Formats.Text;

/// <summary>The classic job-shop format of JSPLIB.</summary>
internal static class JobShopReader
{
    public static Instance Read(NumberLines lines)
    {
        var shop = new NumberedShop(lines, countsFromZero: true);
        lines.EndLine("the header");
        while (shop.NextJob())
        {
            while (lines.HasNumber)
            {
                shop.ReadOperation(alternatives: 1);
            }
        }

        return lines.NextLine() ? throw lines.Error("there is more data after the last job that the header announces.") : shop.ToInstance([]);
    }
}
