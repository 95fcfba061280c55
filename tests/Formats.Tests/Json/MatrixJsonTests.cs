using System.Text;
using static Islands.Formats.Tests.Samples;

namespace Islands.Formats.Tests;

public sealed class MatrixJsonTests
{
    [Theory]
    [InlineData("distances")]
    [InlineData(@"dist\u0061nces")]
    public void Both_matrices_are_read_whatever_stands_around_them(string name)
    {
        Travel travel = Read(Pair($"\"durations\": [[0,7],[8,0]], \"speed\": 2, \"{name}\": [ [0, 1.5e1],\n[null, 0] ]")).Travel;
        Assert.Equal(
            (15, double.PositiveInfinity, 8, 2), (travel.Distances[0, 1], travel.Distances[1, 0], travel.Durations[1, 0], travel.Speed));
    }

    [Theory]
    [InlineData("[[0, 1], [1]]", "travel.distances[1]: has 1 entries for 2 locations")]
    [InlineData("[[0, 1, 2], [1, 0]]", "travel.distances[0]: has 3 entries for 2 locations")]
    [InlineData("[[0, 1], [1, 0], [1, 1]]", "travel.distances: has 3 rows for 2 locations")]
    [InlineData("[0, 1]", "travel.distances[0]: must be a list, not 0")]
    [InlineData("[[0, \"1\"], [[1], 0]]", "travel.distances[0][1]: must be a number, not the text \"1\"")]
    [InlineData("[[0, 1], [1e999, 0]]", "travel.distances[1][0]: must be a finite number")]
    [InlineData("[[0, 01], [1, 0]]", "line 1, column 32: invalid JSON")]
    [InlineData("[[0, 1,], [1, 0]]", "invalid JSON")]
    [InlineData("[[0, nullx], [1, 0]]", "invalid JSON")]
    [InlineData("{}", "travel.distances: must be a list, not an object")]
    [InlineData("[[0, 1],\n[1 0]]", "line 2, column 4: invalid JSON")]
    [InlineData("[[0, 1],\n[1, 0]],\n oops", "line 3, column 2: invalid JSON")]
    public void Faults_name_their_entry_or_line(string matrix, string expected) =>
        Assert.Contains(expected, Refusal(Pair($"\"distances\": {matrix}")));

    [Theory]
    [InlineData("9999999", 9999999)]
    [InlineData("16777217", 16777217)]
    [InlineData("4294967297", 4294967297)]
    [InlineData("0.1", 0.1)]
    [InlineData("2e1", 20)]
    [InlineData("null", double.PositiveInfinity)]
    public void An_entry_keeps_its_exact_value_and_so_do_the_rows_before_it(string entry, double expected)
    {
        TravelMatrix matrix = Read(Pair($"\"distances\": [[0, 7],\r\n\t[ {entry} , 0] ]")).Travel.Distances;
        Assert.Equal((7, expected), (matrix[0, 1], matrix[1, 0]));
    }

    [Fact]
    public void Profiles_that_repeat_a_matrix_share_it()
    {
        Travel travel = Read(Pair("""
            "distances": [[0, 1], [2, 0]], "profiles": {"bike": {"distances": [[0, 1], [2, 0]], "durations": [[0, 1], [3, 0]]}}
            """)).Travel;

        Assert.Same(travel.Distances, travel.Profiles["bike"].Distances);
        Assert.Equal(3, travel.Profiles["bike"].Durations[1, 0]);
    }

    [Fact]
    public void A_file_cut_within_its_matrix_is_called_cut_short()
    {
        string text = Pair("\"distances\": [[0, 12], [null, 0]]");
        Assert.All(Enumerable.Range(1, text.Length - 1), length => Assert.Contains("cut short", Refusal(text[..length])));
    }

    [Fact]
    public void A_matrix_past_the_limit_is_refused_at_its_first_row() => Assert.Equal(
        "f: travel.durations: a matrix for 15001 locations is over the limit of 15000",
        Refusal(Pair($"\"durations\": [[{string.Join(',', new int[15_001])}], this is never read")));

    [Fact]
    public void A_matrix_takes_little_more_memory_than_its_table()
    {
        const int Size = 1500;
        string row = $"[{string.Join(',', new int[Size])}]";
        string customers = string.Join(',', Enumerable.Range(1, Size - 1).Select(id => $$"""{"id": "{{id}}"}"""));
        byte[] content = Encoding.UTF8.GetBytes(
            Pair($"\"distances\": [{string.Join(',', Enumerable.Repeat(row, Size))}]").Replace("""{"id": "a"}""", customers));

        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(Size, ProblemFile.Read(content, "f").Travel.Distances.Size);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 4L * Size * Size, 7L * Size * Size);
    }

    private static string Pair(string travel) =>
        $$"""{"travel": {{{travel}}}, "depots": [{"id": "d"}], "vehicles": [{"id": "v", "capacity": 1}], "customers": [{"id": "a"}]}""";
}
