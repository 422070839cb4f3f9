using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using FjsspNfa.Checking;
using FjsspNfa.Formats;
using FjsspNfa.Formats.Files;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Solving;
using FjsspNfa.Studies.Running;

namespace FjsspNfa.Tests.Formats;

/// <summary>Whatever is done to a file, reading it gives a value or an error that starts with the file's name.</summary>
public sealed class MutationTests
{
    private const string Name = "input";

    private const string Staffed = """
        @routings
        Part,Op,Work centre,Setup (min),Run (min/pc),Tool
        P,10,Cut,5,2,Jig
        P,20,Turn,10,3,
        @orders
        Order,Part,Qty,Due,Priority,Customer,Hard deadline
        A,P,4,2027-01-15,High,North,2027-01-20
        @machines
        Machine,Work centre,Shift,Attended,Status,Speed
        X,Cut,Early,setup,running,1.5
        Y,Turn,Early,yes,running,1
        @people
        Name,Skills,Shift
        P1,"Cut, Y",Early
        @tools
        Tool,Count
        Jig,1
        @shifts
        Shift,Days,From,To
        Early,Mon-Fri,06:00,14:00
        @maintenance
        Machine,Minutes,Earliest start,Latest end,Every,Running hours,Hours since,Who
        X,30,2027-01-05 06:00,2027-01-05 12:00,weekly,,,P1
        Y,60,,,,100,20,
        @settings
        Plan start,2027-01-04 06:00
        """;

    private static readonly string[] Splinters =
    [
        "-1", "0", "1e99", "1e-40", "2147483648", "79228162514264337593543950335", "0.0001", "\"", ",", ";", "\t", "\n", "\r", "{", "}", "[", "]", ":", "#", "null",
        "\\ud800", "\0", "\u001b", " ", "-", "1,250", "job", "machine", "<", "ZZZ9",
    ];

    [Theory]
    [InlineData("shop.json")]
    [InlineData("shop_nfa")]
    [InlineData("jobshop")]
    [InlineData("setup-matrices.fjs")]
    [InlineData("graph.txt")]
    [InlineData("workers.fjs")]
    [InlineData("../../../../instances/examples/workshop.json")]
    [InlineData("operations-excel.csv")]
    [InlineData("operations-wide.csv")]
    public void Instance_Mutated_IsReadOrRefused(string sample) => Survives(Bytes(Given.Sample(sample)), bytes => Given.Parse(bytes));

    [Theory]
    [InlineData("column-pairs/shop.csv")]
    [InlineData("flow-matrix/shop.csv")]
    [InlineData("job-shop-lib/shop.json")]
    [InlineData("list-brackets/shop.csv")]
    [InlineData("or-library/shop.txt")]
    [InlineData("part-order/shop.csv")]
    [InlineData("portuguese/shop.csv")]
    [InlineData("predecessor-column/shop.csv")]
    [InlineData("rate-per-hour/shop.csv")]
    [InlineData("route-in-a-cell/shop.csv")]
    [InlineData("taillard/shop.txt")]
    [InlineData("time-h-mm/shop.csv")]
    [InlineData("tuple-cells/shop.csv")]
    [InlineData("wide-joined-label/shop.csv")]
    public void Layout_Mutated_IsReadOrRefused(string file) =>
        Survives(Bytes(Given.Fixture($"tables/{file}")), bytes => Given.Parse(bytes), count: 400);

    [Theory]
    [InlineData(Staffed, 200)]
    [InlineData(LinkedTablesTests.Plant)]
    [InlineData("@a\njob,op_id,seq\nA,x,1\nA,y,2\n@b\nop_id,machine,time\nx,M,1\ny,M,2\n@c\nJob,Due\nA,4")]
    [InlineData("@times\nJob,M1,M2\nA,1,2\nB,4,5\n@routing\nJob,1,2\nA,2,1\nB,1,2")]
    [InlineData("@a\nMachine,J1,J2\nCut,3,4\nSew,1,2\n@settings\nPlan start,Unit\n2027-01-04,h")]
    public void LinkedTables_Mutated_AreReadOrRefused(string tables, int count = 1000) =>
        Survives(Encoding.UTF8.GetBytes(tables), bytes => TextTables.Read(Encoding.UTF8.GetString(bytes)), count);

    [Theory]
    [InlineData(Staffed)]
    [InlineData(LinkedTablesTests.Plant)]
    [InlineData("@times\nJob,M1,M2\nA,1,2\nB,4,5\n@routing\nJob,1,2\nA,2,1\nB,1,2\n@setups\n,A,B\nA,0,1\nB,2,0")]
    [InlineData("@a\njob,op_id,seq\nA,x,1\nA,y,2\n@b\nop_id,machine,time\nx,M|N,1\ny,M,2\n@c\nJob,Due\nA,4")]
    [InlineData("@a\nJob,Step 1,Step 2\nA,X(3),Y(4)\nB,Y(5),")]
    public void RecipeOrItsTables_Mutated_AreReadOrRefused(string tables)
    {
        using var saved = new MemoryStream();
        RecipeFile.WriteTo(saved, TextTables.Propose(tables).Reading!.Recipe);
        byte[] compact = Encoding.UTF8.GetBytes(JsonNode.Parse(saved.ToArray())!.ToJsonString());
        static ReadOptions By(byte[] recipe) => new() { Recipe = RecipeFile.Parse(new InputFile(Name, recipe)) };

        Survives(compact, bytes => TextTables.Read(tables, By(bytes)), count: 300);
        Survives(compact, bytes => TextTables.Read(tables, By(bytes)), count: 500, Reword);
        Survives(Encoding.UTF8.GetBytes(tables), bytes =>
            TextTables.Read(Encoding.UTF8.GetString(bytes), By(compact)), count: 300);
    }

    /// <summary>What is read must also compile and get a checked plan, or a reason why it has none.</summary>
    [Theory]
    [InlineData("cabin")]
    [InlineData("night-shift")]
    [InlineData("../../../../instances/examples/serviced")]
    public void Plant_Mutated_IsSolvedOrRefused(string name) => Survives(
        Bytes(Given.PlantFile(name)),
        bytes => Solver.Solve(Given.Parse(bytes), new() { Method = Method.Grasp, Iterations = 1, Threads = 1 }));

    [Theory]
    [InlineData(
        "Machine,Setup start,Start,End,Job,Position\nPaint,2027-01-04 06:40,2027-01-04 07:00,04.01.2027 08:30,Door,1")]
    [InlineData(
        """{"operations": [{"job": "Door", "operation": 1, "machine": "Paint", "setupStart": 40, "start": 60, "endAt": "2027-01-04T08:30"}]}""")]
    public void DatedSchedule_Mutated_IsCheckedOrRefused(string schedule)
    {
        var cabin = Given.Plant("cabin");
        Survives(
            Encoding.UTF8.GetBytes(schedule),
            bytes => Checker.Check(cabin, ScheduleFile.Parse(new InputFile(Name, bytes), new() { Clock = cabin.Clock })));
    }

    [Fact]
    public void Maintenance_Mutated_IsReadOrRefused()
    {
        var operations = new InputFile(Name, Bytes(Given.Sample("operations.csv")));
        Survives(Bytes(Given.Sample("maintenance.csv")), bytes => InstanceFile.Parse(operations, new(), new InputFile(Name, bytes)));
    }

    [Fact]
    public void Schedule_Mutated_IsCheckedOrRefused()
    {
        var shop = Given.Shop;
        Assert.All(
            [Bytes(Given.Sample("shop.schedule.json")), "Machine,Start,End,Activity,Job,Position\nM1,0,3,operation,J1,1\nM1,3,5,maintenance,,1\n"u8.ToArray()],
            original => Survives(original, bytes => Checker.Check(shop, ScheduleFile.Parse(new InputFile(Name, bytes), new()))));
    }

    [Fact]
    public void Result_Mutated_IsReadOrRefused() => Survives(Bytes(Given.Fixture("v1/result.json")), bytes => ResultFile.Parse(new InputFile(Name, bytes)).Gap);

    [Theory]
    [InlineData("[{\"instance\": \"a\", \"lower_bound\": 1, \"upper_bound\": 2, \"history\": [{}]}]")]
    [InlineData("instance,lower_bound,upper_bound\na,1,2\nb,,3")]
    public void BestKnown_Mutated_IsReadOrRefused(string list) => Survives(Encoding.UTF8.GetBytes(list), bytes => new BestKnownList(new InputFile(Name, bytes), new()));

    [Theory]
    [InlineData("xl/worksheets/sheet1.xml")]
    [InlineData("xl/sharedStrings.xml")]
    [InlineData("xl/workbook.xml")]
    [InlineData("xl/styles.xml")]
    public void Workbook_WithAMutatedPart_IsReadOrRefused(string part)
    {
        byte[] workbook = Bytes(Given.Fixture("libreoffice.xlsx"));
        using var original = new MemoryStream();
        using (var archive = new ZipArchive(new MemoryStream(workbook)))
        {
            archive.GetEntry(part)!.Open().CopyTo(original);
        }

        Survives(original.ToArray(), bytes => Given.Parse(WithPart(workbook, part, bytes)), count: 150);
    }

    [Fact]
    public void Workbook_WithAMutatedArchive_IsReadOrRefused() => Survives(Bytes(Given.Fixture("libreoffice.xlsx")), bytes => Given.Parse(bytes), count: 150);

    private static byte[] Bytes(string path) => File.ReadAllBytes(path);

    private static byte[] WithPart(byte[] workbook, string part, byte[] content)
    {
        using var copy = new MemoryStream();
        copy.Write(workbook);
        using (var archive = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true))
        {
            archive.GetEntry(part)!.Delete();
            using var stream = archive.CreateEntry(part).Open();
            stream.Write(content);
        }

        return copy.ToArray();
    }

    private static void Survives(
        byte[] original, Func<byte[], object?> read, int count = 1000, Func<byte[], Random, byte[]>? mutate = null)
    {
        read(original);
        Assert.All(TinyShops.Seeds(count), seed =>
        {
            var failure = Record.Exception(() => read((mutate ?? Mutate)(original, new Random(seed))));
            Assert.True(failure is null || (failure is InputException && failure.Message.StartsWith(Name, StringComparison.Ordinal)), failure?.ToString());
        });
    }

    /// <summary>Keeps a recipe well-formed, so that what it says gets as far as the tables.</summary>
    private static byte[] Reword(byte[] recipe, Random random)
    {
        JsonNode Any<T>()
            where T : struct, Enum => Enum.GetValues<T>()[random.Next(Enum.GetValues<T>().Length)].Keyword();
        var root = JsonNode.Parse(recipe)!;
        var tables = root["tables"]!.AsArray();
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            var table = tables[random.Next(tables.Count)]!;
            var column = table["columns"]![random.Next(table["columns"]!.AsArray().Count)]!;
            (JsonNode Owner, string Field, JsonNode Value)[] changes =
            [
                (column, "role", Any<Role>()), (column, "role", "ignore"), (column, "position", random.Next(1, 4)),
                (column, "column", random.Next(1, 9)), (column, "unit", Any<ClockUnit>()), (column, "basis", "rate"),
                (column, "format", Any<CellFormat>()), (column, "lists", ",|"), (column, "timeFirst", true),
                (column, "leaveOut", new JsonArray("A", "P", "X")),
                (column, "link",
                    new JsonObject { ["table"] = $"{tables[0]!["name"]}", ["header"] = $"{column["header"]}" }),
                (table, "kind", Any<TableKind>()), (table, "kind", "ignore"), (table, "layout", Any<TableLayout>()),
                (table, "headerRow", random.Next(4)), (table, "turned", true), (table, "byPosition", true),
                (table, "skipRows", random.Next(5)), (table, "lastRow", random.Next(1, 3)), (table, "between", "job"),
                (table, "constants", new JsonObject { [$"{Any<Role>()}"] = Splinters[random.Next(Splinters.Length)] }),
            ];
            var (owner, field, value) = changes[random.Next(changes.Length)];
            owner[field] = value;
        }

        return Encoding.UTF8.GetBytes(root.ToJsonString());
    }

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            int from = random.Next(bytes.Length + 1), to = Math.Min(bytes.Length, from + random.Next(12));
            int digit = from + Math.Max(0, bytes.AsSpan(from).IndexOfAnyInRange((byte)'0', (byte)'9'));
            byte[] splinter = Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]);
            bytes = random.Next(12) switch
            {
                0 => bytes[..from],
                < 3 => [.. bytes[..from], .. bytes[to..]],
                < 5 => [.. bytes[..to], .. bytes[from..]],
                < 6 => [.. bytes[..from], (byte)random.Next(256), .. bytes[to..]],
                < 8 => [.. bytes[..from], .. splinter, .. bytes[from..]],
                _ => [.. bytes[..digit], .. splinter, .. bytes[Math.Min(bytes.Length, digit + 1)..]],
            };
        }

        return bytes;
    }
}
